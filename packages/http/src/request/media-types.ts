/** The type of a `content-type` header, in lower case and without parameters. Empty if there is none. */
export function mediaTypeOf(header: string | null | undefined): string {
	if (!header) return '';
	const end = header.indexOf(';');
	return (end < 0 ? header : header.slice(0, end)).trim().toLowerCase();
}

/** Whether a plain HTML form can send this `content-type`. */
export function isFormContentType(header: string | null | undefined): boolean {
	const type = mediaTypeOf(header);
	return (
		type === 'application/x-www-form-urlencoded' ||
		type === 'multipart/form-data' ||
		type === 'text/plain'
	);
}

function qualityOf(range: string): number {
	for (const parameter of range.split(';').slice(1)) {
		const [name = '', value] = parameter.split('=');
		if (name.trim().toLowerCase() !== 'q') continue;
		const quality = Number.parseFloat(value ?? '');
		return quality >= 0 ? Math.min(quality, 1) : 1;
	}
	return 1;
}

/** 3 for the type itself, 2 for `type/*`, 1 for any type, and 0 if the range does not cover it. */
function precisionOf(range: string, type: string): number {
	if (range === type) return 3;
	if (range === '*/*') return 1;
	return range.endsWith('/*') && type.startsWith(range.slice(0, -1)) ? 2 : 0;
}

/**
 * The type that an `Accept` header prefers among `types`: by quality, then by how exactly it is
 * named, then by its place in the header, then by its place in `types`. Malformed entries are skipped.
 */
export function negotiate<Type extends string>(
	accept: string,
	types: readonly Type[]
): Type | undefined {
	const offers = types.map((type) => ({ type, quality: 0, precision: 0, place: 0 }));
	accept.split(',').forEach((range, place) => {
		const named = mediaTypeOf(range);
		for (const offer of offers) {
			const precision = precisionOf(named, offer.type);
			if (precision <= offer.precision) continue;
			offer.precision = precision;
			offer.quality = qualityOf(range);
			offer.place = place;
		}
	});
	offers.sort((a, b) => b.quality - a.quality || b.precision - a.precision || a.place - b.place);
	return offers[0]?.quality ? offers[0].type : undefined;
}
