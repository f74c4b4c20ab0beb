import type { RouteDefinition } from '@kitlib/adapter-kit';
import { routeOptions } from '@kitlib/adapter-kit/options';
import type { AnyRecord } from '@kitlib/http';

/** How a route is deployed: the adapter's options are the defaults, and the route's `config` export overrides them. */
export interface Config {
	/** By default it is the Node version in the site's settings. */
	runtime?: 'nodejs20.x' | 'nodejs22.x' | 'nodejs24.x';
	/** One region, such as `['fra']`. */
	regions?: [string];
	/** In seconds. */
	maxDuration?: number;
	/** In megabytes, from 1024 to 4096. */
	memory?: number;
	/** Gives each route a function of its own. */
	split?: boolean;
}

/** The `typeof` of each member of a {@link Config}. */
export const CONFIG_TYPES = {
	runtime: 'string',
	regions: 'object',
	maxDuration: 'number',
	memory: 'number',
	split: 'boolean'
};

const RUNTIMES = ['nodejs20.x', 'nodejs22.x', 'nodejs24.x'];

function faultOf({ runtime, regions, maxDuration, memory }: Config): string | undefined {
	if (runtime !== undefined && !RUNTIMES.includes(runtime))
		return `runtime must be one of ${RUNTIMES.join(', ')}. For an edge function, give the adapter { edge: true } and no runtime`;
	if (regions !== undefined && !(regions?.length === 1 && /^[a-z]{3}$/i.test(regions[0])))
		return 'regions must list one of Netlify\'s three-letter codes, such as ["fra"]';
	if (maxDuration !== undefined && !(Number.isInteger(maxDuration) && maxDuration > 0))
		return 'maxDuration must be a whole number of seconds';
	if (memory !== undefined && !(Number.isInteger(memory) && memory >= 1024 && memory <= 4096))
		return 'memory must be a whole number of megabytes from 1024 to 4096';
}

/**
 * The checked config of a route. With no route, it is the config of the function that takes all other paths.
 * `settings` has Netlify's own names, and is empty where the site's settings apply.
 */
export function configOf(
	defaults: Config,
	route?: RouteDefinition
): { split: boolean; settings: AnyRecord } {
	const where = route ? `the route ${route.id}` : '@kitlib/adapter-netlify';

	const config: Config = { ...defaults, ...(route && routeOptions(route, CONFIG_TYPES)) };
	const fault = faultOf(config);
	if (fault) throw new Error(`In the config of ${where}, ${fault}.`);
	const { runtime, regions, maxDuration, memory, split = false } = config;
	const named = { nodeVersion: runtime, region: regions?.[0], timeout: maxDuration, memory };
	return {
		split,
		settings: Object.fromEntries(Object.entries(named).filter(([, value]) => value !== undefined))
	};
}
