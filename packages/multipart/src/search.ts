/** Returns the index of the needle between `from` and `end`, or -1. */
export type Search = (bytes: Uint8Array, from: number, end?: number) => number;

/** Horspool's search, which skips most bytes without reading them. */
export function portableSearch(needle: Uint8Array): Search {
	const last = needle.length - 1;
	const skips = new Uint16Array(256).fill(needle.length);
	for (const [i, byte] of needle.subarray(0, last).entries()) skips[byte] = last - i;
	return (bytes, from, end = bytes.length) => {
		// eslint-disable-next-line @typescript-eslint/no-non-null-assertion -- the loop stays inside `bytes`, and `skips` has all 256 values
		for (let at = from; at + last < end; at += skips[bytes[at + last]!]!) {
			let i = last;
			while (i >= 0 && bytes[at + i] === needle[i]) i -= 1;
			if (i < 0) return at;
		}
		return -1;
	};
}

/** Calling `Buffer`'s native search has a fixed cost, so it is used only past this many bytes. */
const NEAR = 512;

/** Makes the fastest search that this runtime has. */
export function createSearch(needle: Uint8Array): Search {
	const portable = portableSearch(needle);
	if (typeof Buffer === 'undefined') return portable;
	return (bytes, from) => {
		const end = Math.min(from + NEAR, bytes.length);
		const near = portable(bytes, from, end);
		return near >= 0 || end === bytes.length
			? near
			: Buffer.prototype.indexOf.call(bytes, needle, from);
	};
}
