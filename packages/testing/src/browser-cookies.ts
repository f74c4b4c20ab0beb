import { parseSetCookie } from 'cookie';

interface Stored {
	name: string;
	/** The value as it is in the header, not decoded. */
	value: string;
	path: string;
	expires: number;
}

/** The cookies that a browser keeps for one site. */
export class BrowserCookies {
	#all = new Map<string, Stored>();

	/** Takes a `set-cookie` header of a response from `url`. */
	store(header: string, url: URL): void {
		const {
			name,
			value = '',
			maxAge,
			expires,
			path: given
		} = parseSetCookie(header, { decode: String });
		const path = given?.startsWith('/')
			? given
			: url.pathname.slice(0, url.pathname.lastIndexOf('/')) || '/';
		const end =
			maxAge === undefined ? (expires?.getTime() ?? Infinity) : Date.now() + maxAge * 1000;
		this.#all.set(`${name};${path}`, { name, value, path, expires: end });
	}

	/** The `cookie` header for a URL. With no URL, it has the cookies of every path. */
	header(url?: URL): string {
		const applies = ({ path }: Stored): boolean =>
			!url || url.pathname === path || url.pathname.startsWith(path.replace(/\/?$/, '/'));
		return [...this.#all.values()]
			.filter((cookie) => cookie.expires > Date.now() && applies(cookie))
			.sort((a, b) => b.path.length - a.path.length)
			.map(({ name, value }) => `${name}=${value}`)
			.join('; ');
	}
}
