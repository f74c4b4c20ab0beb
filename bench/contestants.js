import { cp, mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { appAt, ROOT, writeFiles } from '../e2e/support/apps.js';
import { run } from '../e2e/support/processes.js';

/** The first is ours. The others are installed from npm, and share its Vite and Svelte. */
export const CONTESTANTS = [
	{ name: 'kitlib' },
	{
		name: 'SvelteKit 2.70',
		packages: { '@sveltejs/kit': '2.70.4', '@sveltejs/adapter-node': '5.5.8' }
	},
	{
		name: 'SvelteKit 3.5',
		packages: { '@sveltejs/kit': '3.5.3', '@sveltejs/adapter-node': '6.0.6' }
	}
];

/** Builds the benchmark's app with one contestant, and gives its folder. */
export async function buildWith({ name, packages }) {
	const directory = join(ROOT, '.cache/bench', name.replace(/\W/g, '-'));
	await mkdir(directory, { recursive: true });
	for (const part of ['src', 'static']) {
		await rm(join(directory, part), { recursive: true, force: true });
		await cp(join(ROOT, 'bench/app', part), join(directory, part), { recursive: true });
	}
	const config = await readFile(join(ROOT, 'bench/app/vite.config.js'), 'utf8');
	await writeFiles(directory, {
		'package.json': JSON.stringify({ private: true, type: 'module', devDependencies: packages }),
		'vite.config.js': packages
			? config.replace('@kitlib/all', '@sveltejs/kit').replace('@kitlib/', '@sveltejs/')
			: config
	});
	if (packages)
		await run(
			'npm',
			['install', '--prefix', directory, '--legacy-peer-deps', '--ignore-scripts', '--no-audit'],
			{ cwd: directory }
		);
	await appAt(directory).build();
	return directory;
}
