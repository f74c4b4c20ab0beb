import type { Incoming } from '@kitlib/http';
import { parseCookie, parseSetCookie } from 'cookie';
import { decodeCookies, encodeCookies, type PackedCookie } from './packed-format.js';

const NAME = '__session';
/** Browsers drop a cookie whose name and value are longer. */
const MAX_BYTES = 4096;
/** A session cookie gets this lifetime when it shares `__session` with a cookie that has an expiry date. */
const SESSION_SECONDS = 24 * 60 * 60;
/** Browsers keep no cookie for longer than 400 days. */
const MAX_SECONDS = 400 * 24 * 60 * 60;

const RAW = { decode: (value: string): string => value };

/** Stores and sends the app's cookies as a browser would, for one request. They all live inside the `__session` cookie. */
export class SessionJar {
	#cookies: PackedCookie[];
	#incoming: Incoming;
	#url: URL;
	#now: number;

	constructor(incoming: Incoming, now = Date.now()) {
		this.#incoming = incoming;
		this.#url = new URL(incoming.url);
		this.#now = Math.floor(now / 1000);
		const value = parseCookie(incoming.header('cookie') ?? '', RAW)[NAME];
		// A `__session` that the app set itself, in another format, is treated as an ordinary cookie.
		const own: PackedCookie[] = value
			? [{ name: NAME, value, path: '/', expires: 0, sameSite: 'n' }]
			: [];
		this.#cookies = (decodeCookies(value ?? '') ?? own).filter(
			({ expires }) => !expires || expires > this.#now
		);
	}

	/** The `cookie` header that a browser would have sent with this request. */
	header(): string {
		const { method, header } = this.#incoming;
		const { pathname } = this.#url;
		const crossSite = header('sec-fetch-site') === 'cross-site';
		const opensPage = method === 'GET' && header('sec-fetch-dest') === 'document';
		return this.#cookies
			.filter(
				({ path }) =>
					pathname === path || pathname.startsWith(path.endsWith('/') ? path : `${path}/`)
			)
			.filter(({ sameSite }) => !crossSite || sameSite === 'n' || (sameSite === 'l' && opensPage))
			.sort((a, b) => b.path.length - a.path.length)
			.map(({ name, value }) => `${name}=${value}`)
			.join('; ');
	}

	/** Replaces a response's cookies with one `__session`. Throws if they do not fit in it. */
	pack(headers: Headers): void {
		const given = headers.getSetCookie();
		if (given.length === 0) return;
		const kept = given.filter((header) => this.#store(header));
		const [only, ...others] = this.#cookies;
		const own =
			only?.name === NAME &&
			only.path === '/' &&
			others.length === 0 &&
			given.findLast((header) => header.startsWith(`${NAME}=`));
		// An app that uses `__session` alone keeps its own format, which its other functions may read.
		const session = own || this.#sessionHeader();
		headers.delete('set-cookie');
		for (const header of [...kept, session]) headers.append('set-cookie', header);
	}

	/** Stores a cookie, and says whether the browser needs it too: for scripts, or for other hosts. */
	#store(header: string): boolean {
		const {
			name,
			value = '',
			maxAge,
			expires,
			httpOnly,
			domain,
			sameSite,
			...rest
		} = parseSetCookie(header, RAW);
		const { pathname } = this.#url;
		const path = rest.path?.startsWith('/')
			? rest.path
			: pathname.slice(0, pathname.lastIndexOf('/')) || '/';
		const lifetime = maxAge ?? (expires && Math.floor(expires.getTime() / 1000) - this.#now);

		this.#cookies = this.#cookies.filter((one) => one.name !== name || one.path !== path);
		if (lifetime === undefined || lifetime > 0) {
			const end = lifetime === undefined ? 0 : this.#now + Math.min(lifetime, MAX_SECONDS);
			this.#cookies.push({
				name,
				value,
				path,
				expires: end,
				sameSite: sameSite === 'strict' ? 's' : sameSite === 'none' ? 'n' : 'l'
			});
		}
		const deleted = lifetime !== undefined && lifetime <= 0;
		return name !== NAME && (!httpOnly || !!domain || deleted);
	}

	#sessionHeader(): string {
		const secure = this.#url.protocol === 'https:';
		const crossSite =
			secure && this.#cookies.some(({ name, sameSite }) => sameSite === 'n' && name !== NAME);
		const attributes = `Path=/; HttpOnly; SameSite=${crossSite ? 'None' : 'Lax'}${secure ? '; Secure' : ''}`;
		if (this.#cookies.length === 0) return `${NAME}=; Max-Age=0; ${attributes}`;

		const lasts = this.#cookies.some(({ expires }) => expires);
		if (lasts) for (const cookie of this.#cookies) cookie.expires ||= this.#now + SESSION_SECONDS;
		const value = encodeCookies(this.#cookies);
		if (NAME.length + value.length > MAX_BYTES) {
			const sizes = this.#cookies
				.map((one) => `${one.name} (${one.value.length} bytes)`)
				.join(', ');
			throw new Error(
				`The app's cookies no longer fit in ${NAME}, the one cookie that Firebase Hosting passes on: ${sizes} take ` +
					`${NAME.length + value.length} of its ${MAX_BYTES} bytes. None was changed. Keep large values on the server.`
			);
		}
		const seconds = Math.max(...this.#cookies.map(({ expires }) => expires)) - this.#now;
		return `${NAME}=${value}; ${lasts ? `Max-Age=${seconds}; ` : ''}${attributes}`;
	}
}
