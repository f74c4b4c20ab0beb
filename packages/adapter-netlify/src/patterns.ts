import { join } from 'node:path';
import type { RouteDefinition } from '@kitlib/adapter-kit';
import { readOptionalText } from '@kitlib/adapter-kit/files';
import { mayOverlap } from '@kitlib/router-core';
import type { AnyRecord } from '@kitlib/http';

/** A decoded path as a `URLPattern` that matches it alone. */
export function exactly(path: string): string {
	return encodeURI(path).replace(/[:*?+(){}\\]/g, '\\$&');
}

/** `URLPattern`s that cover a route's paths. They may cover more. */
export function patternsOf({ segments }: RouteDefinition, base: string): string[] {
	const open = segments.findIndex(({ content, rest }) => rest || content.startsWith('[['));
	const fixed = open < 0 ? segments : segments.slice(0, open);
	const stem =
		exactly(base) +
		fixed.map(({ content, dynamic }, i) => (dynamic ? `/:p${i}` : `/${exactly(content)}`)).join('');
	return [stem || '/', ...(open < 0 ? [`${stem}/__data.json`] : [`${stem}/*`])];
}

/** The routes whose pages or `__data.json` files might match one of these patterns from {@link patternsOf}. */
export function routesUnder(
	patterns: string[],
	base: string,
	routes: RouteDefinition[]
): RouteDefinition[] {
	const covered = patterns.map((pattern) =>
		decodeURI(pattern.slice(exactly(base).length))
			.replaceAll('\\', '')
			.replace(/:(p\d+)/g, '[$1]')
			.replace(/\*$/, '[...rest]')
	);
	return routes.filter(({ id }) =>
		covered.some((one) => mayOverlap(one, id) || mayOverlap(one, `${id}/__data.json`))
	);
}

/**
 * The paths of the redirect rules that have no conditions. Netlify tries functions before rules, so
 * functions must exclude these paths. A rule for `/*` is skipped, as it would exclude the whole app.
 */
export function redirectedPaths(site: AnyRecord, publish: string): string[] {
	const lines = (readOptionalText(join(publish, '_redirects')) ?? '')
		.split('\n')
		.map((line) => line.trim().split(/\s+/));
	const listed = lines.flatMap(([from, to = '', , condition = '#']) =>
		from && /^(\/|https?:)/.test(to) && condition.startsWith('#') ? from : []
	);
	const configured = ((site.redirects ?? []) as AnyRecord[]).filter(
		({ query, conditions }) => !query && !conditions
	);
	return [...listed, ...configured.map(({ from }) => `${from}`)]
		.filter((from) => from.startsWith('/') && from !== '/*')
		.map((from) => from.replace(/[?+(){}]|:(?![a-z_])/gi, '\\$&'));
}
