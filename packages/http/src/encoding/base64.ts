/** The most arguments that every engine takes in one call. */
const SLICE = 0x2000;

/** Bytes as base64. */
export function toBase64(bytes: Uint8Array): string {
	let binary = '';
	for (let at = 0; at < bytes.length; at += SLICE) {
		binary += String.fromCharCode(...bytes.subarray(at, at + SLICE));
	}
	return btoa(binary);
}

/** The bytes that base64 text stands for. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
	return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
