import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import { readText } from '@kitlib/adapter-kit/files';
import type { ServerSettings } from '@kitlib/server';
import type { Session } from '../session.js';

/** Why `app.html` may not show a variable, if it may not. */
function whyHidden({ config, variables }: Session, name: string): string | undefined {
	const { env, experimental } = config.kit;
	const declared = Object.hasOwn(variables, name) ? variables[name] : undefined;
	if (declared?.public || name.startsWith(env.publicPrefix)) return;
	if (experimental.explicitEnvironmentVariables)
		return 'only variables that src/env declares with `public: true` may reach a page';
	return `only variables that start with ${env.publicPrefix} may reach a page`;
}

/** Reads and checks `app.html` and `error.html`. A missing one is left to the server's default. */
export function readTemplates(
	session: Session
): Partial<Pick<ServerSettings, 'template' | 'errorTemplate'>> {
	const { files } = session.config.kit;
	const [template, errorTemplate] = [files.appTemplate, files.errorTemplate].map((file) =>
		existsSync(file) ? readText(file) : undefined
	);
	const name = relative(session.root, files.appTemplate);
	for (const placeholder of ['%sveltekit.head%', '%sveltekit.body%']) {
		if (template?.includes(placeholder) === false)
			throw new Error(`${name} is missing ${placeholder}. Add it.`);
	}
	for (const [placeholder, variable = ''] of template?.matchAll(/%sveltekit\.env\.([^%\s]+)%/g) ??
		[]) {
		const reason = whyHidden(session, variable);
		if (reason) throw new Error(`${name} has ${placeholder}, but ${reason}.`);
	}
	return { template, errorTemplate };
}
