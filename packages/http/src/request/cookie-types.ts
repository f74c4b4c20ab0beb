/** How a cookie is read. */
export interface CookieParseOptions {
	/** Replaces `decodeURIComponent`. */
	decode?: (value: string) => string;
}

/** The attributes of a cookie. */
export interface CookieOptions {
	/** Where the cookie is sent: `'/'` for the whole site. A relative path starts at the current URL. */
	path: string;
	domain?: string;
	expires?: Date;
	/** The lifetime in seconds. */
	maxAge?: number;
	/** `true` by default. */
	httpOnly?: boolean;
	/** `true` by default, except over plain HTTP to the local machine. */
	secure?: boolean;
	/** `'lax'` by default. */
	sameSite?: boolean | 'lax' | 'strict' | 'none';
	partitioned?: boolean;
	priority?: 'low' | 'medium' | 'high';
	/** Replaces `encodeURIComponent`. */
	encode?: (value: string) => string;
}

/** The cookies of a request, and those that its response will set. */
export interface Cookies {
	/** A cookie's value. One that was set during this request comes first. */
	get: (name: string, options?: CookieParseOptions) => string | undefined;
	/** All cookies, with those set during this request. */
	getAll: (options?: CookieParseOptions) => Array<{ name: string; value: string }>;
	/** Sets a cookie on the response. */
	set: (name: string, value: string, options: CookieOptions) => void;
	/** Removes a cookie. `path` and `domain` must be those that it was set with. */
	delete: (name: string, options: CookieOptions) => void;
	/** The `set-cookie` header that `set` would send. Nothing is set. */
	serialize: (name: string, value: string, options: CookieOptions) => string;
}
