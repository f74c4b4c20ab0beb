import { hasRestParam, parseSegments, wholeSegmentParam, type IdSegment } from './segments.js';

function overlap(a: IdSegment[], b: IdSegment[]): boolean {
	const [one, ...afterOne] = a;
	const [other, ...afterOther] = b;
	if ((one && hasRestParam(one)) || (other && hasRestParam(other))) return true;
	if (one && wholeSegmentParam(one)?.optional && overlap(afterOne, b)) return true;
	if (other && wholeSegmentParam(other)?.optional && overlap(a, afterOther)) return true;
	if (!one || !other) return one === other;
	const bothFixed = one.params.length + other.params.length === 0;
	return (!bothFixed || one.prefix === other.prefix) && overlap(afterOne, afterOther);
}

/** Whether two routes might match the same path. `false` is certain, but `true` is only a maybe. */
export function mayOverlap(a: string, b: string): boolean {
	return overlap(parseSegments(a), parseSegments(b));
}
