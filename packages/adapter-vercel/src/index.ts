import { join } from 'node:path';
import type { Adapter, RouteDefinition } from '@kitlib/adapter-kit';
import { writeFile } from '@kitlib/adapter-kit/files';
import { checkOptions } from '@kitlib/adapter-kit/options';
import type { AnyRecord } from '@kitlib/http';
import { CONFIG_TYPES, type Config } from './config.js';
import { writeFunction } from './function.js';
import { plan } from './plan.js';
import { PATH_PARAM, pathSource, prerenderedRoutes } from './routes.js';

export type { Config };

/** The options of the Vercel adapter: the defaults of every route's {@link Config}, and Vercel's `images`. */
export interface VercelAdapterOptions extends Config {
	images?: AnyRecord;
}

const OUTPUT = '.vercel/output';

/** Builds an app for Vercel. */
export default function adapter(options: VercelAdapterOptions = {}): Adapter {
	const name = '@kitlib/adapter-vercel';
	checkOptions(name, options, { ...CONFIG_TYPES, images: 'object' });
	const { images, ...defaults } = options;
	return {
		name,
		supports: { read: () => true, instrumentation: () => true },
		async adapt(builder) {
			const { functions, rules } = plan(builder, defaults);
			builder.rimraf(OUTPUT);
			const files = join(OUTPUT, 'static', builder.config.kit.paths.base);
			builder.writeClient(files);
			builder.writePrerendered(files);

			const groups = new Map<RouteDefinition | undefined, number>();
			for (const { name, config, routes } of functions) {
				await writeFunction(
					builder,
					join(OUTPUT, 'functions', `${name}.func`),
					[...routes],
					config
				);
				if (!config.isr) continue;
				// A page and its data share a group, so that Vercel regenerates them together.
				const [route] = routes;
				const group = groups.get(route) ?? groups.size + 1;
				groups.set(route, group);
				const { expiration, bypassToken, allowQuery = [] } = config.isr;
				const prerenderConfig = {
					expiration,
					bypassToken,
					group,
					allowQuery: [PATH_PARAM, ...allowQuery],
					passQuery: true
				};
				writeFile(
					join(OUTPUT, 'functions', `${name}.prerender-config.json`),
					JSON.stringify(prerenderConfig, null, '\t')
				);
			}

			const { routes: early, overrides } = prerenderedRoutes(builder);
			// The phase "hit" runs only for files that exist, so a missing asset is never marked as immutable.
			const immutable = {
				src: `^${pathSource(`/${builder.getAppPath()}`)}/immutable/.+$`,
				headers: { 'cache-control': 'public, max-age=31536000, immutable' },
				continue: true,
				important: true
			};
			const routes = [...early, { handle: 'filesystem' }, ...rules, { handle: 'hit' }, immutable];
			writeFile(
				join(OUTPUT, 'config.json'),
				JSON.stringify({ version: 3, routes, overrides, images }, null, '\t')
			);
		}
	};
}
