import type { RouteDefinition } from '@kitlib/adapter-kit';
import { routeOptions } from '@kitlib/adapter-kit/options';

/** How a route is deployed: the adapter's options are the defaults, and the route's `config` export overrides them. */
export interface Config {
	/** By default it is the Node version that runs the build, if Vercel has that version. */
	runtime?: 'nodejs22.x' | 'nodejs24.x' | 'nodejs26.x' | 'edge';
	/** Such as `['fra1']`. An edge function may have `'all'`. */
	regions?: string[] | 'all';
	/** In seconds. */
	maxDuration?: number;
	/** In megabytes. */
	memory?: number;
	/** Gives each route a function of its own. */
	split?: boolean;
	/** Incremental Static Regeneration: the CDN caches the page, and renders it again in the background. */
	isr?:
		| false
		| {
				/** How long the page is cached, in seconds. With `false` it never expires. */
				expiration: number | false;
				/** A secret of at least 32 characters that skips or renews the cached page. */
				bypassToken?: string;
				/** The search parameters that the page sees, and that are part of its cache key. */
				allowQuery?: string[];
		  };
}

/** The `typeof` of each member of a {@link Config}. */
export const CONFIG_TYPES = {
	runtime: 'string',
	regions: ['object', 'string'],
	maxDuration: 'number',
	memory: 'number',
	split: 'boolean',
	isr: ['object', 'boolean']
};

const NODE_RUNTIMES = ['nodejs22.x', 'nodejs24.x', 'nodejs26.x'];

function faultOf(
	{ runtime, regions, maxDuration, isr }: Config,
	route?: RouteDefinition
): string | undefined {
	if (runtime !== 'edge' && !NODE_RUNTIMES.some((known) => known === runtime))
		return `runtime must be "edge" or one of ${NODE_RUNTIMES.join(', ')}`;
	if (typeof regions === 'string' && !(regions === 'all' && runtime === 'edge'))
		return 'regions must be a list, such as ["fra1"]';
	if (maxDuration !== undefined && !(Number.isInteger(maxDuration) && maxDuration > 0))
		return 'maxDuration must be a whole number of seconds';
	if (!isr) return;
	if (runtime === 'edge') return 'isr needs a Node runtime';
	if (route?.prerender) return 'isr and prerender exclude each other';
	if (isr.expiration !== false && !(Number.isInteger(isr.expiration) && isr.expiration > 0))
		return 'isr.expiration must be a whole number of seconds, or false';
	if (isr.bypassToken !== undefined && !(isr.bypassToken.length >= 32))
		return 'isr.bypassToken must have at least 32 characters';
}

/** The checked config of a route. With no route, it is the config of the function that takes all other paths. */
export function configOf(defaults: Config, route?: RouteDefinition): Config {
	const where = route ? `the route ${route.id}` : '@kitlib/adapter-vercel';

	const current = `nodejs${parseInt(process.versions.node)}.x`;
	const config: Config = { ...defaults, ...(route && routeOptions(route, CONFIG_TYPES)) };
	config.runtime ??= (
		NODE_RUNTIMES.includes(current) ? current : NODE_RUNTIMES[0]
	) as Config['runtime'];
	const fault = faultOf(config, route);
	if (fault) throw new Error(`In the config of ${where}, ${fault}.`);
	return config;
}
