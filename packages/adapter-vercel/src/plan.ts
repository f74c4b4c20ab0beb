import type { Builder, RouteDefinition } from '@kitlib/adapter-kit';
import { mayOverlap } from '@kitlib/router-core';
import type { AnyRecord } from '@kitlib/http';
import { configOf, type Config } from './config.js';
import { PATH_PARAM, pathSource, sourcesOf } from './routes.js';

/** One function, and the routes that it can answer. */
export interface VercelFunction {
	name: string;
	config: Config;
	routes: Set<RouteDefinition>;
}

/** The CDN caches every answer of an `isr` route's function, even those for other routes that the function serves. */
function checkIsr(
	{ log }: Builder,
	defaults: Config,
	route: RouteDefinition,
	reached: RouteDefinition[]
): void {
	const guarded = reached.find((one) => one.guarded);
	if (guarded) {
		const whose = guarded === route ? 'its' : `${guarded.id}'s`;
		throw new Error(
			`${route.id} cannot use isr: the CDN would answer without ${whose} +hooks.server file. Set isr to false for it.`
		);
	}
	for (const { id } of reached.filter((one) => !configOf(defaults, one).isr)) {
		log.warn(
			`The CDN will also keep the pages of ${id} that have the form of ${route.id}, as Vercel cannot run a matcher. ` +
				`If they differ by visitor, set isr to false for ${route.id}.`
		);
	}
}

/** Groups routes into functions, and gives the rules that lead to them, in matching order. */
export function plan(
	builder: Builder,
	defaults: Config
): { functions: VercelFunction[]; rules: AnyRecord[] } {
	const { base } = builder.config.kit.paths;
	const dynamic = builder.routes.filter(({ prerender }) => prerender !== true);
	const functions = new Map<string, VercelFunction>();

	function functionFor(config: Config, alone = ''): VercelFunction {
		const key = JSON.stringify([
			config.runtime,
			config.regions,
			config.maxDuration,
			config.memory,
			alone
		]);
		const found = functions.get(key) ?? {
			name: `_kitlib/${functions.size}`,
			config,
			routes: new Set()
		};
		functions.set(key, found);
		return found;
	}

	const catchAll = functionFor({ ...configOf(defaults), isr: false });
	const rules = dynamic.flatMap((route, rank) => {
		const config = configOf(defaults, route);
		// Vercel cannot run matchers, so a function also needs the routes that take a path when a matcher refuses it.
		const reached = route.id.includes('=')
			? dynamic.slice(rank).filter((other) => other === route || mayOverlap(route.id, other.id))
			: [route];
		if (config.isr) checkIsr(builder, defaults, route, reached);
		const deploy = (own: Config, alone?: string): string => {
			const deployed = functionFor(own, alone);
			for (const one of reached) deployed.routes.add(one);
			return `/${deployed.name}`;
		};
		// A reroute may lead from an unknown path to any route that can run in the catch-all function.
		if (config.runtime === catchAll.config.runtime && builder.reroutes) catchAll.routes.add(route);

		const { own, companions, data } = sourcesOf(route, base);
		const cached = config.isr ? (route.page.methods.length > 0 ? [own, data] : [own]) : [];
		return [
			...cached.map((source, i) => ({
				src: `^(${source})$`,
				methods: ['GET', 'HEAD'],
				dest: `${deploy(config, `${i} ${route.id}`)}?${PATH_PARAM}=$1`
			})),
			{
				src: `^(?:${own}|${companions})$`,
				dest: deploy({ ...config, isr: false }, config.split ? route.id : undefined)
			}
		];
	});
	// A route's parameters would also match the framework's own paths, such as those of remote functions.
	const appDir = {
		src: `^${pathSource(`/${builder.getAppPath()}`)}/.*$`,
		dest: `/${catchAll.name}`
	};
	const last = { src: '^/.*$', dest: `/${catchAll.name}` };
	return {
		functions: [...functions.values()],
		rules: functions.size > 1 ? [appDir, ...rules, last] : [last]
	};
}
