/** A parameter in a route id. */
export interface RouteParam {
	name: string;
	/** The name after `=`, as in `[id=integer]`. */
	matcher: string | undefined;
	/** Whether it is written `[[name]]`. */
	optional: boolean;
	/** Whether it is written `[...name]`. */
	rest: boolean;
}

/** A parameter, with the fixed text that follows it up to the next parameter or slash. */
export interface SegmentParam extends RouteParam {
	suffix: string;
}

/**
 * One segment of a route id, with its escapes resolved. `v[major].[minor].json` has the prefix `v`,
 * and parameters with the suffixes `.` and `.json`. A segment with no parameters is all prefix.
 */
export interface IdSegment {
	prefix: string;
	params: SegmentParam[];
}

/** Splitting a segment at this gives fixed text at even indexes, and brackets at odd indexes. */
export const BRACKETS = /(\[\[[^[\]]*\]\]|\[[^[\]]*\])/;
/** An escaped character: `[x+3f]` or `[u+00e9]`. */
export const ESCAPE = /^\[(?:x\+([\da-f]{2})|u\+([\da-f]{4,6}))\]$/i;
/** A parameter: `[name]`, `[[name]]` or `[...name]`, each with an optional `=matcher`. */
export const PARAM = /^\[(\[)?(\.\.\.)?([\w-]+)(?:=([\w-]+))?\]\]?$/;

/** The segments of an id that appear in its paths: all but the `(groups)`. */
export function visibleSegments(id: string): string[] {
	return id.split('/').filter((segment) => segment && !/^\([^)]+\)$/.test(segment));
}

/** Adds a piece of a segment to the fixed text before it. An escape becomes its character. */
function appendText(text: string, piece: string): string {
	const [, byte, codePoint = byte] = ESCAPE.exec(piece) ?? [];
	const longer = text + (codePoint ? String.fromCodePoint(parseInt(codePoint, 16)) : piece);
	// ASCII skips `normalize`, because its first call loads Unicode's tables and slows the start.
	return /[^ -~]/.test(longer) ? longer.normalize() : longer;
}

function parseSegment(source: string): IdSegment {
	let prefix = '';
	const params: SegmentParam[] = [];
	for (const piece of source.split(BRACKETS)) {
		const [, optional, rest, name, matcher] = PARAM.exec(piece) ?? [];
		const last = params.at(-1);
		if (name) params.push({ name, matcher, optional: !!optional, rest: !!rest, suffix: '' });
		else if (last) last.suffix = appendText(last.suffix, piece);
		else prefix = appendText(prefix, piece);
	}
	return { prefix, params };
}

/** Parses the segments of a route id, without its groups. It does not check that the id is valid. */
export function parseSegments(id: string): IdSegment[] {
	return visibleSegments(id).map(parseSegment);
}

/** The parameter that is the whole of a segment, with no fixed text beside it, if there is one. */
export function wholeSegmentParam({ prefix, params }: IdSegment): SegmentParam | undefined {
	return prefix || params.length > 1 || params[0]?.suffix ? undefined : params[0];
}

/** Whether a segment has a rest parameter, and so can take several segments of a path. */
export function hasRestParam({ params }: IdSegment): boolean {
	return params.some((param) => param.rest);
}
