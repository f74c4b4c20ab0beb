import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { run } from './processes.js';

const CACHE = fileURLToPath(new URL('../../.cache', import.meta.url));

const DEPENDENCIES = {
	'@sveltejs/kit': '2.70.4',
	'@sveltejs/adapter-node': '5.5.8',
	'@sveltejs/adapter-static': '3.0.11'
};

async function install(directory, manifest) {
	await mkdir(CACHE, { recursive: true });
	// Test files may ask at once, so each installs aside and the first to finish wins.
	const draft = await mkdtemp(`${directory}-draft-`);
	try {
		await writeFile(join(draft, 'package.json'), manifest);
		const flags = ['--legacy-peer-deps', '--ignore-scripts', '--no-audit', '--no-fund'];
		await run('npm', ['install', '--prefix', draft, '--prefer-offline', ...flags], {
			cwd: draft,
			env: { npm_config_update_notifier: 'false' }
		});
		await rename(draft, directory).catch((error) => {
			if (!existsSync(directory)) throw error;
		});
	} finally {
		await rm(draft, { recursive: true, force: true });
	}
}

/**
 * Installs SvelteKit 2.70 with its Node and static adapters, unless that is done already.
 *
 * An app in any folder under `directory` resolves them. Their peers are left out, so that it takes
 * Vite and Svelte from this repository, as an app on kitlib does. `kit` is SvelteKit's own folder.
 *
 * @returns {Promise<{ directory: string, kit: string }>}
 */
export async function installOracle() {
	const manifest = JSON.stringify({ private: true, type: 'module', dependencies: DEPENDENCIES });
	const hash = createHash('sha256').update(manifest).digest('hex').slice(0, 8);
	const directory = join(CACHE, `sveltekit-${hash}`);
	if (!existsSync(directory)) await install(directory, manifest);
	return { directory, kit: join(directory, 'node_modules/@sveltejs/kit') };
}
