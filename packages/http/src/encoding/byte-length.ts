/** How many bytes `text` has in UTF-8. */
export function byteLength(text: string): number {
	return typeof Buffer === 'undefined'
		? new TextEncoder().encode(text).length
		: Buffer.byteLength(text);
}
