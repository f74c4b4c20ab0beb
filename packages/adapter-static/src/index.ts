import { join, resolve } from 'node:path';
import type { Adapter, Builder } from '@kitlib/adapter-kit';
import { checkOptions } from '@kitlib/adapter-kit/options';

/** The options of the static adapter. */
export interface StaticAdapterOptions {
	/** The folder for prerendered pages. `'build'` by default. */
	pages?: string;
	/** The folder for built assets and static files. The same as `pages` by default. */
	assets?: string;
	/** The name of a page that starts the client at any URL, such as `'200.html'`. It makes the app an SPA. */
	fallback?: string;
	/** Whether to write brotli and gzip copies. Off by default. */
	precompress?: boolean;
	/** Whether a route that is neither prerendered nor covered by `fallback` is an error. On by default. */
	strict?: boolean;
}

function assertAllPrerendered({ routes }: Builder): void {
	const dynamic = routes.filter(({ prerender }) => prerender !== true);
	if (dynamic.length === 0) return;
	throw new Error(
		`A static site has no server, but these routes are not prerendered:\n${dynamic.map(({ id }) => `  ${id}\n`).join('')}` +
			'Add `export const prerender = true` to the root +layout.js and to each +server.js, ' +
			'or set the `fallback` option for a single-page app, or `strict: false` to leave them out.'
	);
}

/** Builds an app into files that any static host serves. */
export default function adapter(options: StaticAdapterOptions = {}): Adapter {
	const name = '@kitlib/adapter-static';
	checkOptions(name, options, {
		pages: 'string',
		assets: 'string',
		fallback: ['string', 'object'],
		precompress: 'boolean',
		strict: 'boolean'
	});
	const { pages = 'build', assets = pages, fallback, precompress = false, strict = true } = options;
	return {
		name,
		async adapt(builder) {
			const guarded = builder.routes.find(({ guarded, prerender }) => guarded && !prerender);
			if (guarded && (strict || fallback))
				throw new Error(
					`${guarded.id} has a +hooks.server file above it, which no static host can run. Remove it, or use an adapter with a server.`
				);
			if (strict && !fallback && builder.config.kit.router?.type !== 'hash')
				assertAllPrerendered(builder);
			const folders = [...new Set([resolve(pages), resolve(assets)])];
			for (const folder of folders) builder.rimraf(folder);
			builder.generateEnvModule();
			builder.writeClient(assets);
			builder.writePrerendered(pages);
			if (fallback) await builder.generateFallback(join(pages, fallback));
			if (precompress) for (const folder of folders) await builder.compress(folder);
			builder.log(`Wrote the site to ${[...new Set([pages, assets])].join(' and ')}`);
		}
	};
}
