import { parseCookie, stringifySetCookie } from 'cookie';
import type { CookieOptions, CookieParseOptions, Cookies } from '../request/cookie-types.js';
import { byteLength } from '../encoding/byte-length.js';

interface PendingCookie {
	name: string;
	/** The value as it is written in the header. `undefined` for a deletion. */
	raw: string | undefined;
	value: string;
	path: string;
	domain: string | undefined;
	header: string;
	sent: boolean;
}

/** Browsers drop a cookie whose name and value are longer. */
const MAX_COOKIE_BYTES = 4096;
const LOCAL_HOST = /^(?:(?:.*\.)?localhost|127(?:\.\d+){3}|\[::1\])$/;
const asIs = (value: string): string => value;

/** Whether `hostname` is `domain` or lies under it. */
export function isWithinDomain(hostname: string, domain: string): boolean {
	const bare = domain.replace(/^\./, '').toLowerCase();
	return hostname === bare || hostname.endsWith(`.${bare}`);
}

function appliesTo({ domain, path }: PendingCookie, url: URL): boolean {
	if (domain && !isWithinDomain(url.hostname, domain)) return false;
	const folder = path.endsWith('/') ? path.slice(0, -1) : path;
	return url.pathname === folder || url.pathname.startsWith(`${folder}/`);
}

function hasExpired({ maxAge, expires }: Partial<CookieOptions>): boolean {
	return maxAge === undefined ? !!expires && expires.getTime() <= Date.now() : maxAge <= 0;
}

/** The state behind one request's {@link Cookies}. */
export class CookieJar {
	/** This is `event.cookies`. Its functions may be destructured. */
	readonly cookies: Cookies;
	#header: () => string | null;
	#url: URL;
	#strict: boolean;
	#received: Record<string, string | undefined> | undefined;
	#pending: Map<string, PendingCookie> | undefined;
	#closed = false;

	/** With `strict`, a cookie that browsers would drop for its size is an error. */
	constructor(header: () => string | null, url: URL, strict = false) {
		this.#header = header;
		this.#url = url;
		this.#strict = strict;
		this.cookies = {
			get: (name, options) => this.#get(name, options),
			getAll: (options) => this.#getAll(options),
			set: (name, value, options) => this.#set(name, value, options),
			delete: (name, options) => this.#set(name, '', { ...options, maxAge: 0 }),
			serialize: (name, value, options) =>
				stringifySetCookie(name, value, this.#attributes(name, options))
		};
	}

	/** The `cookie` header for a request to `url`: the received ones, the pending ones, then `extra`. */
	headerFor(url: URL, extra?: string | null): string {
		const values = parseCookie(this.#header() ?? '', { decode: asIs });
		for (const { name, raw } of this.#pendingFor(url)) values[name] = raw;
		Object.assign(values, parseCookie(extra ?? '', { decode: asIs }));
		return Object.entries(values)
			.flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`))
			.join('; ');
	}

	/** Adds a `set-cookie` header of a response from `url` to this request's own. It gets a `Path` if it has none. */
	adopt(header: string, url: URL): void {
		const [pair = '', ...rest] = header.split(';');
		const [name, raw] = Object.entries(parseCookie(pair, { decode: asIs }))[0] ?? [];
		if (name === undefined) return;
		const value = parseCookie(pair)[name];
		if (value === undefined) return;
		const attributes = new Map(
			rest.map((part) => {
				const [key = '', ...pieces] = part.split('=');
				return [key.trim().toLowerCase(), pieces.join('=').trim()];
			})
		);
		const maxAge = attributes.get('max-age');
		const expires = attributes.get('expires');
		const expired = hasExpired({
			maxAge: maxAge ? Number(maxAge) : undefined,
			expires: expires ? new Date(expires) : undefined
		});
		// With no path, the cookie belongs to the folder of the URL that set it, not of this page.
		const folder = url.pathname.slice(0, url.pathname.lastIndexOf('/')) || '/';
		const path = attributes.get('path');
		this.#add({
			name,
			raw: expired ? undefined : raw,
			value,
			path: path || folder,
			domain: attributes.get('domain'),
			header: path ? header : `${header}; Path=${folder.replaceAll(';', '%3B')}`,
			sent: false
		});
	}

	/** The `set-cookie` headers that no earlier call has returned, or with `again`, all of them. */
	flush(again = false): string[] {
		const headers: string[] = [];
		for (const cookie of this.#pending?.values() ?? []) {
			if (again || !cookie.sent) headers.push(cookie.header);
			cookie.sent = true;
		}
		return headers;
	}

	/** Makes later changes an error. Call it once the response's headers have been sent. */
	close(): void {
		this.#closed = true;
	}

	#parse(options?: CookieParseOptions): Record<string, string | undefined> {
		if (options?.decode) return parseCookie(this.#header() ?? '', options);
		this.#received ??= parseCookie(this.#header() ?? '');
		return this.#received;
	}

	/** The pending cookies that apply to `url`. The shortest path comes first, so the most specific cookie of a name wins. */
	#pendingFor(url: URL): PendingCookie[] {
		return [...(this.#pending?.values() ?? [])]
			.filter((cookie) => appliesTo(cookie, url))
			.sort((a, b) => a.path.length - b.path.length);
	}

	#get(name: string, options?: CookieParseOptions): string | undefined {
		const pending =
			this.#pending && this.#pendingFor(this.#url).findLast((cookie) => cookie.name === name);
		if (pending) return pending.raw === undefined ? undefined : pending.value;
		return this.#parse(options)[name];
	}

	#getAll(options?: CookieParseOptions): Array<{ name: string; value: string }> {
		const values = new Map(Object.entries(this.#parse(options)));
		for (const { name, raw, value } of this.#pendingFor(this.#url)) {
			values.set(name, raw === undefined ? undefined : value);
		}
		return [...values].flatMap(([name, value]) => (value === undefined ? [] : { name, value }));
	}

	#attributes(name: string, options: CookieOptions | undefined): CookieOptions {
		if (options?.path === undefined) {
			throw new Error(`Cookie "${name}" needs a \`path\`. For the whole site, pass { path: '/' }.`);
		}
		const { protocol, hostname } = this.#url;
		const attributes: CookieOptions = {
			httpOnly: true,
			sameSite: 'lax',
			secure: !(protocol === 'http:' && LOCAL_HOST.test(hostname)),
			...options
		};
		if (!options.path.startsWith('/')) attributes.path = new URL(options.path, this.#url).pathname;
		if (options.maxAge != null) attributes.maxAge = Math.floor(options.maxAge);
		else attributes.maxAge = undefined;
		return attributes;
	}

	#set(name: string, value: string, options: CookieOptions): void {
		if (this.#closed) {
			throw new Error(`Cookie "${name}" cannot be changed: the response has already been sent.`);
		}
		const attributes = this.#attributes(name, options);
		const header = stringifySetCookie(name, value, attributes);
		const end = header.indexOf(';');
		const raw = header.slice(name.length + 1, end < 0 ? undefined : end);
		if (this.#strict && byteLength(name + raw) > MAX_COOKIE_BYTES) {
			throw new Error(
				`Cookie "${name}" is over ${MAX_COOKIE_BYTES} bytes. Browsers would drop it.`
			);
		}
		const { path, domain } = attributes;
		const live = hasExpired(attributes) ? undefined : raw;
		this.#add({ name, raw: live, value, path, domain, header, sent: false });
	}

	#add(cookie: PendingCookie): void {
		const key = `${cookie.name};${cookie.domain ?? ''};${cookie.path}`;
		this.#pending ??= new Map();
		this.#pending.set(key, cookie);
	}
}
