import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { npm } from '../support/outside.js';
import { serve } from '../support/processes.js';

/** The two ways in which an app that was written for SvelteKit moves to kitlib. */
export const WAYS = ['the import changed', 'no edit'];

/** Installs kitlib into a SvelteKit app, in one of those ways, and makes sure that SvelteKit is not there. */
export async function switchToKitlib(app, way, tarballs) {
	const read = (name) => readFileSync(join(app.directory, name), 'utf8');
	const manifest = JSON.parse(read('package.json'));
	const { '@kitlib/all': all, ...overrides } = tarballs;
	const edited = way === WAYS[0];
	delete manifest.devDependencies['@sveltejs/kit'];
	manifest.devDependencies[edited ? '@kitlib/all' : '@sveltejs/kit'] = all;
	await app.write({ 'package.json': JSON.stringify({ ...manifest, overrides }) });
	if (edited) {
		const config = ['vite.config.ts', 'vite.config.js'].find((name) =>
			existsSync(join(app.directory, name))
		);
		await app.write({ [config]: read(config).replace('@sveltejs/kit/vite', '@kitlib/all/vite') });
	}
	// npm would install SvelteKit as the peer of libraries, and hide an import that still leads to it.
	await npm(app.directory, 'install', ...(edited ? ['--legacy-peer-deps'] : []));
	const installed = 'node_modules/@sveltejs/kit/package.json';
	expect(existsSync(join(app.directory, installed)) && JSON.parse(read(installed)).name).toBe(
		!edited && '@kitlib/all'
	);
}

/** Starts the app's own Vite, as `dev` or `preview`. */
export function startVite({ directory }, command) {
	const args = (port) => [
		'node_modules/vite/bin/vite.js',
		command,
		'--port',
		`${port}`,
		'--host',
		'127.0.0.1'
	];
	return serve(process.execPath, args, { cwd: directory });
}
