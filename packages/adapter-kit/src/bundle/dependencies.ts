import { join } from 'node:path';
import { readOptionalText } from '../files/index.js';

/** The packages that will be installed where the app runs, by name. kitlib's own are always bundled. */
export function productionDependencies(root: string = process.cwd()): Record<string, string> {
	const manifest = JSON.parse(readOptionalText(join(root, 'package.json')) ?? '{}');
	const all = Object.entries<string>({
		...manifest.dependencies,
		...manifest.optionalDependencies
	});
	return Object.fromEntries(
		all.filter(([name]) => !name.startsWith('@kitlib/') && name !== '@sveltejs/kit')
	);
}
