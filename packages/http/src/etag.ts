// `@kitlib/http/etag`: make and compare ETags.

/** A short hash for telling texts apart. It is not cryptographic: a collision can be made on purpose. */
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

function withoutWeakPrefix(tag: string): string {
	const trimmed = tag.trim();
	return trimmed.startsWith('W/') ? trimmed.slice(2) : trimmed;
}

/** Whether an `if-none-match` header matches this ETag. It may be a list or `*`, and `W/` is ignored. */
export function matchesEtag(ifNoneMatch: string | null | undefined, etag: string): boolean {
	if (!ifNoneMatch) return false;
	const wanted = withoutWeakPrefix(etag);
	// The whole header is compared first, because an ETag may itself contain a comma.
	if (ifNoneMatch === '*' || withoutWeakPrefix(ifNoneMatch) === wanted) return true;
	return ifNoneMatch.split(',').some((tag) => withoutWeakPrefix(tag) === wanted);
}
