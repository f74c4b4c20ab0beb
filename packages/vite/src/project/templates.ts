import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import type { ServerSettings } from '@kitlib/server';
import type { ValidatedKitConfig } from '../config/types.js';
import { readText } from './read-text.js';

/** Reads and checks `app.html` and `error.html`. A missing one is left to the server's default. */
export function readTemplates(
	{ files, env }: ValidatedKitConfig,
	root: string
): Partial<Pick<ServerSettings, 'template' | 'errorTemplate'>> {
	const [template, errorTemplate] = [files.appTemplate, files.errorTemplate].map((file) =>
		existsSync(file) ? readText(file) : undefined
	);
	const name = relative(root, files.appTemplate);
	for (const placeholder of ['%sveltekit.head%', '%sveltekit.body%']) {
		if (template?.includes(placeholder) === false)
			throw new Error(`${name} is missing ${placeholder}. Add it.`);
	}
	for (const [placeholder, variable] of template?.matchAll(/%sveltekit\.env\.([^%\s]+)%/g) ?? []) {
		if (variable!.startsWith(env.publicPrefix)) continue;
		throw new Error(
			`${name} has ${placeholder}, but only variables that start with ${env.publicPrefix} may reach a page.`
		);
	}
	return { template, errorTemplate };
}
