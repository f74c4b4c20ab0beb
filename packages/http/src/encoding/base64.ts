/** Bytes are converted in slices of this size, because engines limit the number of arguments in a call. */
const SLICE = 0x2000;

/** Encodes bytes as base64. */
export function toBase64(bytes: Uint8Array): string {
	let binary = '';
	for (let at = 0; at < bytes.length; at += SLICE) {
		binary += String.fromCharCode(...bytes.subarray(at, at + SLICE));
	}
	return btoa(binary);
}

/** Decodes base64 into bytes. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
	return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
