import { cp, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installOracle } from './oracle.js';
import { run, serve } from './processes.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const VITE = join(ROOT, 'node_modules/vite/bin/vite.js');

const IMPORTS = {
	kitlib: { plugin: '@kitlib/all/vite', adapter: '@kitlib/adapter-' },
	sveltekit: { plugin: '@sveltejs/kit/vite', adapter: '@sveltejs/adapter-' }
};

/** Writes files, given by their paths under `directory`. */
export async function writeFiles(directory, files) {
	for (const [name, content] of Object.entries(files)) {
		await mkdir(dirname(join(directory, name)), { recursive: true });
		await writeFile(join(directory, name), content);
	}
}

function viteConfig({ framework, adapter, adapterOptions = {}, options }) {
	const from = IMPORTS[framework];
	const specifier = /^\w+$/.test(adapter) ? from.adapter + adapter : adapter;
	return `import { sveltekit } from '${from.plugin}';
import adapter from ${JSON.stringify(specifier)};

export default {
	logLevel: 'warn',
	build: { assetsInlineLimit: 64 },
	plugins: [sveltekit({ adapter: adapter(${JSON.stringify(adapterOptions)}), ...${options} })]
};
`;
}

/** An app's folder, and the commands that work on it. */
export function appAt(directory) {
	const cwd = directory;
	const vite = (command) => (port) => [
		VITE,
		command,
		'--port',
		`${port}`,
		'--host',
		'127.0.0.1',
		'--strictPort'
	];
	return {
		directory,
		write: (files) => writeFiles(directory, files),
		build: (options) => run(process.execPath, [VITE, 'build'], { cwd, ...options }),
		dev: (env) => serve(process.execPath, vite('dev'), { cwd, env }),
		preview: (env) => serve(process.execPath, vite('preview'), { cwd, env }),
		start: (env) => serve(process.execPath, ['build'], { cwd, env }),
		remove: () => rm(directory, { recursive: true, force: true, maxRetries: 3 })
	};
}

/**
 * Makes an app in a temporary folder, from a copy of `from` and from `files`. `options` is the text
 * of an expression for the plugin's options.
 */
export async function createApp({
	from,
	files = {},
	framework = 'kitlib',
	adapter = 'node',
	adapterOptions,
	options = '{}',
	name = 'app',
	parent
} = {}) {
	parent ??= framework === 'kitlib' ? join(ROOT, '.cache') : (await installOracle()).directory;
	await mkdir(join(parent, 'apps'), { recursive: true });
	const app = appAt(await mkdtemp(join(parent, 'apps', `${name}-`)));
	const filter = (path) => !/[/\\](\.svelte-kit|build|node_modules)$/.test(path);
	if (from) await cp(join(ROOT, from), app.directory, { recursive: true, filter });
	await app.write({
		'package.json': '{ "private": true, "type": "module" }',
		'vite.config.js': viteConfig({ framework, adapter, adapterOptions, options }),
		...files
	});
	return app;
}
