import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import type { Adapter, Builder, RouteDefinition } from '@kitlib/adapter-kit';
import { listFiles, readOptionalText, writeFile } from '@kitlib/adapter-kit/files';
import { writeHostedFiles } from '@kitlib/adapter-kit/hosted-files';
import { checkOptions } from '@kitlib/adapter-kit/options';
import { bundleServer } from '@kitlib/adapter-kit/bundle';
import type { AnyRecord } from '@kitlib/http';
import { parse } from 'smol-toml';
import { CONFIG_TYPES, configOf, type Config } from './config.js';
import { exactly, patternsOf, redirectedPaths, routesUnder } from './patterns.js';

export type { Config };

/** The options of the Netlify adapter. */
export interface NetlifyAdapterOptions extends Config {
	/** Runs the app as one edge function, on Deno. */
	edge?: boolean;
}

const OUTPUT = '.netlify/v1';

function publishFolder(site: AnyRecord, { log }: Builder): string {
	const { publish } = site.build ?? {};
	if (!publish)
		log.warn(
			'The site is in "build". Name that folder in netlify.toml:\n\n[build]\npublish = "build"\n'
		);
	return publish ?? 'build';
}

/** Writes a function. Its `config` is a literal, as Netlify reads it without running the file. */
async function writeFunction(
	builder: Builder,
	name: string,
	edge: boolean,
	routes: RouteDefinition[],
	config: AnyRecord
): Promise<void> {
	const runtime = fileURLToPath(new URL('./runtime.js', import.meta.url));
	const folder = join(OUTPUT, 'kitlib', name);
	await bundleServer(builder, { out: folder, runtime, routes, embed: true, edge });
	writeFile(join(folder, 'package.json'), '{ "type": "module" }\n');
	writeFile(
		join(OUTPUT, edge ? 'edge-functions' : 'functions', `${name}.mjs`),
		`import * as app from '../kitlib/${name}/index.js';

export default app.createHandler(app);

export const config = ${JSON.stringify({ name, generator: '@kitlib/adapter-netlify', ...config }, null, '\t')};
`
	);
}

/** Builds an app for Netlify. */
export default function adapter(options: NetlifyAdapterOptions = {}): Adapter {
	const name = '@kitlib/adapter-netlify';
	checkOptions(name, options, { ...CONFIG_TYPES, edge: 'boolean' });
	const { edge = false } = options;
	const { settings } = configOf(options);
	if (edge && Object.keys(settings).length > 0)
		throw new Error(`With "edge", ${name} takes no runtime, regions, maxDuration or memory.`);
	return {
		name,
		supports: { read: () => true, instrumentation: () => true },
		async adapt(builder) {
			const { base } = builder.config.kit.paths;
			const dynamic = builder.routes.filter(({ prerender }) => prerender !== true);
			const ownFunction = dynamic.filter((route) => {
				const own = configOf(options, route);
				return own.split || !isDeepStrictEqual(own.settings, settings);
			});
			if (edge && ownFunction[0])
				throw new Error(
					`The route ${ownFunction[0].id} needs a function of its own, but with "edge" the whole app is one function.`
				);

			const site = parse(readOptionalText('netlify.toml') ?? '');
			const publish = publishFolder(site, builder);
			// Other tools write to the same folders, so only this adapter's files are removed.
			const earlier = listFiles(OUTPUT).filter((file) => /^(edge-)?functions\/kitlib-/.test(file));
			for (const path of [publish, ...['kitlib', ...earlier].map((file) => join(OUTPUT, file))])
				builder.rimraf(path);
			// A missing asset reaches an ordinary function, but not an edge function.
			writeHostedFiles(builder, publish, { force: '!', listAssets: edge });

			const notForApp = ['/.netlify/*', ...redirectedPaths(site, publish)];

			if (edge) {
				// An edge function runs before files are looked for, so each file's path must be excluded from it.
				const hashed = `/${builder.getAppPath()}/immutable/`;
				const files = listFiles(publish)
					.map((file) => `/${file}`)
					.filter((path) => !path.startsWith(hashed));
				const folders = files
					.filter((path) => path.endsWith('/index.html'))
					.map((path) => path.slice(0, -'index.html'.length));
				const excludedPath = [
					`${exactly(hashed)}*`,
					...notForApp,
					...[...new Set([...files, ...folders, ...builder.prerendered.paths])].map(exactly)
				];
				return writeFunction(builder, 'kitlib-app', true, dynamic, { path: '/*', excludedPath });
			}

			for (const [i, route] of ownFunction.entries()) {
				// If two functions cover a path, Netlify may pick either one, so each gets every route under its paths.
				const path = patternsOf(route, base);
				await writeFunction(
					builder,
					`kitlib-route-${i}`,
					false,
					builder.reroutes ? dynamic : routesUnder(path, base, dynamic),
					{
						...configOf(options, route).settings,
						path,
						excludedPath: notForApp,
						preferStatic: true
					}
				);
			}
			// The main function has every route, because rerouted paths and those with the wrong trailing slash reach it.
			const excludedPath = [
				...notForApp,
				...ownFunction.flatMap((route) => patternsOf(route, base))
			];
			await writeFunction(builder, 'kitlib-app', false, dynamic, {
				...settings,
				path: '/*',
				excludedPath,
				preferStatic: true
			});
		}
	};
}
