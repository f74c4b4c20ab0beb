import { join } from 'node:path';
import { installOnDemand } from './on-demand.js';

/** SvelteKit's published adapters. */
export const PUBLISHED_ADAPTERS = {
	'@sveltejs/adapter-node': '5.5.8',
	'@sveltejs/adapter-static': '3.0.11'
};

/** Installs SvelteKit 2.70 with its adapters. An app under `directory` resolves them. `kit` is its own folder. */
export async function installOracle() {
	const directory = await installOnDemand('sveltekit', {
		'@sveltejs/kit': '2.70.4',
		...PUBLISHED_ADAPTERS
	});
	return { directory, kit: join(directory, 'node_modules/@sveltejs/kit') };
}
