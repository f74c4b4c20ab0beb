import { parseRouteId, soleParam, type Segment } from './route-id.js';

function overlap(a: Segment[], b: Segment[]): boolean {
	const [[one, ...afterOne], [other, ...afterOther]] = [a, b];
	if ([one, other].some((segment) => segment?.params.some(({ rest }) => rest))) return true;
	if (one && soleParam(one)?.optional && overlap(afterOne, b)) return true;
	if (other && soleParam(other)?.optional && overlap(a, afterOther)) return true;
	if (!one || !other) return one === other;
	const fixed = one.params.length + other.params.length === 0;
	return (!fixed || one.texts[0] === other.texts[0]) && overlap(afterOne, afterOther);
}

/** Whether two routes might take the same path. If this says no, they cannot. */
export function mayOverlap(a: string, b: string): boolean {
	return overlap(parseRouteId(a).segments, parseRouteId(b).segments);
}
