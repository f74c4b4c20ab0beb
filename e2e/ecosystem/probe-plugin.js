// Vite plugins that write down what they can see in each hook of a build. The file is copied into an app.

import { appendFileSync, existsSync } from 'node:fs';
import { relative } from 'node:path';
import { isMainThread } from 'node:worker_threads';

const FILES = {
	tsconfig: '.svelte-kit/tsconfig.json',
	stale: '.svelte-kit/output/client/stale.txt',
	server: '.svelte-kit/output/server/index.js',
	serverManifest: '.svelte-kit/output/server/manifest.js',
	serverViteManifest: '.svelte-kit/output/server/.vite/manifest.json',
	client: '.svelte-kit/output/client/_app/immutable/entry',
	clientViteManifest: '.svelte-kit/output/client/.vite/manifest.json',
	version: '.svelte-kit/output/client/_app/version.json',
	static: '.svelte-kit/output/client/robots.txt',
	serviceWorker: '.svelte-kit/output/client/service-worker.js',
	prerendered: '.svelte-kit/output/prerendered/pages/index.html',
	adapted: 'build/index.html'
};
const HOOKS = ['buildStart', 'buildEnd', 'renderStart', 'writeBundle', 'closeBundle'];

/** Each evaluation of the Vite config has a number, which shows the hooks that share a plugin's variables. */
const instance = (globalThis.probeInstances = (globalThis.probeInstances ?? 0) + 1);

function describeConfig({ root, base, publicDir, build }) {
	return {
		base,
		root: relative('.', root),
		publicDir: relative('.', publicDir),
		outDir: build.outDir && relative('.', build.outDir),
		ssr: build.ssr,
		manifest: build.manifest
	};
}

function describeResolved(config) {
	const { minify, copyPublicDir, sourcemap, assetsInlineLimit } = config.build;
	const plugins = config.plugins.filter(({ name }) => name.startsWith('vite-plugin-sveltekit'));
	const { kit } = plugins.find(({ name }) => name.endsWith('-setup')).api.options;
	return {
		...describeConfig(config),
		options: { mode: config.mode, minify, copyPublicDir, sourcemap, assetsInlineLimit },
		plugins: plugins.map(({ name }) => name).sort(),
		kit: { paths: kit.paths, appDir: kit.appDir, files: kit.files.hooks.server.split('/').pop() }
	};
}

/** A plugin whose hooks have this `order`. */
export function probe(name, { enforce, order } = {}) {
	let resolved;
	function record(hook, details) {
		// SvelteKit also resolves the config in the threads that run the app.
		if (!isMainThread) return;
		const files = Object.keys(FILES).filter((file) => existsSync(FILES[file]));
		appendFileSync(
			'probe.jsonl',
			`${JSON.stringify({ name, hook, instance, files, ...details })}\n`
		);
	}
	const describeBuild = ({ environment }) => ({
		environment: environment.name,
		ssr: resolved.build.ssr
	});
	const handlers = {
		// What runs before the framework's own `config` hook has nothing of it to see.
		config: (config, env) =>
			void (order !== 'pre' && record('config', { env, ...describeConfig(config) })),
		configResolved(config) {
			resolved = config;
			record('configResolved', describeResolved(config));
		},
		generateBundle(_, bundle) {
			const emitted = Object.keys(bundle).filter((file) => file.endsWith('.json'));
			record('generateBundle', { ...describeBuild(this), emitted: emitted.sort() });
		}
	};
	for (const hook of HOOKS) {
		handlers[hook] = function () {
			record(hook, describeBuild(this));
		};
	}
	const hooks = Object.entries(handlers).map(([hook, handler]) => [
		hook,
		{ order, sequential: true, handler }
	]);
	return { name, enforce, ...Object.fromEntries(hooks) };
}
