import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { run } from './processes.js';

const CACHE = fileURLToPath(new URL('../../.cache', import.meta.url));

/**
 * Installs packages into a folder of their own under `.cache`, unless that is done already, and gives
 * the folder. Their peers are left out, so an app there takes Vite and Svelte from this repository.
 */
export async function installOnDemand(name, dependencies) {
	const manifest = JSON.stringify({ private: true, type: 'module', dependencies });
	const directory = join(
		CACHE,
		`${name}-${createHash('sha256').update(manifest).digest('hex').slice(0, 8)}`
	);
	if (existsSync(directory)) return directory;

	await mkdir(CACHE, { recursive: true });
	// Test files may ask at once, so each installs aside and the first to finish wins.
	const draft = await mkdtemp(`${directory}-draft-`);
	try {
		await writeFile(join(draft, 'package.json'), manifest);
		const flags = [
			'--legacy-peer-deps',
			'--ignore-scripts',
			'--no-audit',
			'--no-fund',
			'--prefer-offline'
		];
		await run('npm', ['install', '--prefix', draft, ...flags], { cwd: draft });
		await rename(draft, directory).catch((error) => {
			if (!existsSync(directory)) throw error;
		});
	} finally {
		await rm(draft, { recursive: true, force: true });
	}
	return directory;
}

/** The program of the oldest Node that the packages support. */
export async function oldestNode() {
	const directory = await installOnDemand('node20', {
		node20: `npm:node-${process.platform}-${process.arch}@20.19.0`
	});
	return join(directory, 'node_modules/node20/bin/node');
}
