import { encodeText } from './resolve.js';
import { parseSegments, wholeSegmentParam, type RouteParam } from './segments.js';

function textSource(text: string): string {
	return encodeText(text).replace(/[.*+^${}()|[\]\\]/g, '\\$&');
}

function paramSource({ rest, optional }: RouteParam): string {
	if (rest) return '([^]*?)';
	return optional ? '([^/]*)?' : '([^/]+?)';
}

/**
 * A regular expression for the decoded paths of a route id, with one group for each parameter. It is
 * for the config of hosts that route by regular expressions. It ignores matchers.
 */
export function routePattern(id: string): RegExp {
	const sources = parseSegments(id).map((segment) => {
		const whole = wholeSegmentParam(segment);
		if (whole?.rest) return '(?:/([^]*))?';
		if (whole?.optional) return '(?:/([^/]+))?';
		const params = segment.params.map((param) => paramSource(param) + textSource(param.suffix));
		return `/${textSource(segment.prefix)}${params.join('')}`;
	});
	return new RegExp(sources.length > 0 ? `^${sources.join('')}/?$` : '^/$');
}
