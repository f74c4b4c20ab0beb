import { hashText } from '@kitlib/http/etag';

/** Node's own hash is several times faster than one in JavaScript. Other runtimes may lack it. */
const nativeHash = globalThis.process?.getBuiltinModule?.('node:crypto')?.hash;

/** The ETag of a page. */
export function etagOf(html: string): string {
	return `"${nativeHash ? nativeHash('sha1', html, 'base64url') : hashText(html)}"`;
}
