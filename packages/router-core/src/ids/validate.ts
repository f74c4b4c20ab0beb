import {
	BRACKETS,
	ESCAPE,
	PARAM,
	parseSegments,
	visibleSegments,
	wholeSegmentParam
} from './segments.js';

function faultOf(id: string): string | undefined {
	if (!id.startsWith('/')) return 'it must start with a slash';
	if (id.includes('#')) return 'write "#" as [x+23]';
	for (const source of visibleSegments(id)) {
		for (const [index, piece] of source.split(BRACKETS).entries()) {
			if (index % 2 === 0) {
				if (/[[\]]/.test(piece)) return 'its brackets are unbalanced';
			} else if (/^\[[xu]\+/i.test(piece)) {
				if (!(parseInt(ESCAPE.exec(piece)?.[0].slice(3) ?? '', 16) <= 0x10ffff)) {
					return `${piece} must be [x+nn] or [u+nnnn], in hexadecimal`;
				}
			} else if (!PARAM.test(piece)) {
				return `the names in ${piece} may hold only letters, digits, "_" and "-"`;
			}
		}
	}
	const segments = parseSegments(id);
	if (segments.some(({ params }) => params.slice(0, -1).some(({ suffix }) => !suffix))) {
		return 'two parameters need some text between them';
	}
	if (segments.some(({ params }) => params.some((param) => param.optional && param.rest))) {
		return 'a rest parameter is optional already, so write [...name]';
	}
	const wholeParams = segments.map(wholeSegmentParam);
	if (wholeParams.some((param, i) => param?.rest && wholeParams[i + 1]?.optional)) {
		return 'an [[optional]] parameter cannot follow a [...rest] parameter';
	}
}

/** Throws an error that names what is wrong with a route id, if anything is. */
export function validateRouteId(id: string): void {
	const fault = faultOf(id);
	if (fault) throw new Error(`Invalid route ${id}: ${fault}.`);
}
