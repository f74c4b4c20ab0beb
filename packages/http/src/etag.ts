/** A short digest for telling texts apart. It is no defence against someone who wants a collision. */
export function hashText(text: string): string {
	let a = 0x811c9dc5;
	let b = text.length;
	for (let i = 0; i < text.length; i += 1) {
		const unit = text.charCodeAt(i);
		a = Math.imul(a ^ unit, 0x01000193);
		b = Math.imul(b + unit, 0x5bd1e995) ^ (b >>> 15);
	}
	return (a >>> 0).toString(36) + (b >>> 0).toString(36);
}

function opaque(tag: string): string {
	const trimmed = tag.trim();
	return trimmed.startsWith('W/') ? trimmed.slice(2) : trimmed;
}

/** Whether an `if-none-match` header names this ETag, weakly, in a list or as `*`. */
export function matchesEtag(ifNoneMatch: string | null | undefined, etag: string): boolean {
	if (!ifNoneMatch) return false;
	const wanted = opaque(etag);
	if (ifNoneMatch === '*' || opaque(ifNoneMatch) === wanted) return true;
	return ifNoneMatch.split(',').some((tag) => opaque(tag) === wanted);
}
