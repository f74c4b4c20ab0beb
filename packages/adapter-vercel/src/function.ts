import { copyFileSync, lstatSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join, parse, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Builder, RouteDefinition } from '@kitlib/adapter-kit';
import { isWithin, toPosix, writeFile } from '@kitlib/adapter-kit/files';
import { bundleServer } from '@kitlib/adapter-kit/bundle';
import { nodeFileTrace } from '@vercel/nft';
import type { Config } from './config.js';

/** Copies an entry point with all the files that it loads, keeping their relative paths. Returns the entry point's new path. */
async function copyTraced(entry: string, destination: string): Promise<string> {
	const { root } = parse(entry);
	const { fileList } = await nodeFileTrace([entry], { base: root, processCwd: process.cwd() });
	// Files that a library reads by absolute path, such as those in /etc or /usr, belong to the build machine and are left out.
	const files = [...fileList]
		.map((file) => join(root, file))
		.filter(
			(file) =>
				isWithin(file, process.cwd()) ||
				/node_modules/.test(file) ||
				/\.([cm]?js|json|node|wasm)$/.test(file)
		);
	let top = dirname(entry);
	for (const file of files) while (!isWithin(file, top)) top = dirname(top);

	for (const file of files) {
		const copy = join(destination, relative(top, file));
		mkdirSync(dirname(copy), { recursive: true });
		const found = lstatSync(file);
		if (found.isSymbolicLink()) symlinkSync(relative(dirname(file), realpathSync(file)), copy);
		else if (found.isFile()) copyFileSync(file, copy);
	}
	return toPosix(relative(top, entry));
}

/** Writes a function that answers these routes. */
export async function writeFunction(
	builder: Builder,
	directory: string,
	routes: RouteDefinition[],
	config: Config
): Promise<void> {
	const { runtime, regions, maxDuration, memory, isr } = config;
	const edge = runtime === 'edge';
	const folder = resolve(edge ? directory : builder.getBuildDirectory('vercel'));
	const code = fileURLToPath(new URL(`./runtime/${edge ? 'edge' : 'node'}.js`, import.meta.url));
	builder.rimraf(folder);
	await bundleServer(builder, {
		out: join(folder, 'server'),
		runtime: code,
		routes,
		embed: true,
		edge
	});

	const isrSettings = isr
		? { allowQuery: isr.allowQuery ?? [], bypassToken: isr.bypassToken }
		: undefined;

	writeFile(
		join(folder, 'index.js'),
		`import * as app from './server/index.js';\n\nexport default app.createHandler(app, ${JSON.stringify(isrSettings)});\n`
	);
	writeFile(join(folder, 'package.json'), '{ "type": "module" }\n');

	const settings = edge
		? { runtime, regions, entrypoint: 'index.js' }
		: {
				runtime,
				regions,
				maxDuration,
				memory,
				handler: await copyTraced(join(folder, 'index.js'), directory),
				launcherType: 'Nodejs',
				supportsResponseStreaming: true
			};
	writeFile(join(directory, '.vc-config.json'), JSON.stringify(settings, null, '\t'));
}
