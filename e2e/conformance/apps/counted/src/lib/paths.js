import { PREFIX } from './prefix.js';

/** A link to a path of the app, under a base path or hash routing too. */
export const at = (path) => (PREFIX === '#' && path.endsWith('.txt') ? path : PREFIX + path);

/** A URL of the app as it would be with no base path and no hash routing. */
export function plain(url) {
	if (PREFIX === '#') return url.hash ? new URL(url.hash.slice(1), url) : url;
	return PREFIX ? new URL(url.href.replace(PREFIX, '')) : url;
}
