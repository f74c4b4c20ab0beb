/** One of the app's cookies, as it is kept inside `__session`. */
export interface PackedCookie {
	name: string;
	/** As it stands in a header. */
	value: string;
	path: string;
	/** In seconds since 1970, or 0 for the end of the browser's session. */
	expires: number;
	sameSite: 'l' | 's' | 'n';
}

/** Version 1 is this mark, and then `~NAME|VALUE|PATH|EXPIRES|SAMESITE` for each cookie. */
const MARK = 'kitlib1';

/** `!` and two hexadecimal digits stand for a byte that a cookie cannot hold, or that has a meaning here. */
function escape(text: string): string {
	return text.replace(
		/[^#-+\--:<-[\]-{}]/g,
		(unit) => `!${unit.charCodeAt(0).toString(16).padStart(2, '0')}`
	);
}

function unescape(text: string): string {
	return text.replace(/!([\da-f]{2})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

/** The value of `__session` that holds these cookies. */
export function encodeCookies(cookies: PackedCookie[]): string {
	const records = cookies.map(({ name, value, path, expires, sameSite }) =>
		[name, value, path, expires.toString(36), sameSite].map(escape).join('|')
	);
	return [MARK, ...records].join('~');
}

/** The cookies in a value of `__session`, or `undefined` if it is not one of ours. Damaged ones are skipped. */
export function decodeCookies(text: string): PackedCookie[] | undefined {
	const [mark, ...records] = text.split('~');
	if (mark !== MARK) return;
	return records.flatMap((record) => {
		const [name = '', value = '', path = '', time = '', sameSite = ''] = record
			.split('|')
			.map(unescape);
		const sound =
			/^[^\s;=]+$/.test(name) &&
			!/[^\t -:<-~\x80-\xff]/.test(name + value) &&
			/^[\da-z]{1,9}$/.test(time) &&
			/^[lsn]$/.test(sameSite);
		return sound
			? {
					name,
					value,
					path,
					expires: parseInt(time, 36),
					sameSite: sameSite as PackedCookie['sameSite']
				}
			: [];
	});
}
