import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles, writeFile } from '@kitlib/adapter-kit/files';
import { findSession } from '../config/find-session.js';
import { readConfig } from '../config/load.js';
import { defaultBinding } from '../default-binding.js';
import { loadVariables } from '../project/variables.js';
import { Session, type Facade } from '../session.js';
import { ambientTypes } from './ambient.js';
import { appTypes } from './app-types.js';
import { routeTypes } from './route-types.js';
import { tsconfigOf } from './tsconfig.js';

/** A file that has not changed is not written, so that editors and watchers do not react. */
function writeIfChanged(file: string, text: string): void {
	if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFile(file, text);
}

/** Writes the generated tsconfig and types. */
export function sync(session: Session): void {
	const { outDir } = session.config.kit;
	// This comes first, because Vite cannot compile anything while a tsconfig extends one that is missing.
	writeIfChanged(
		join(outDir, 'tsconfig.json'),
		`${JSON.stringify(tsconfigOf(session), null, '\t')}\n`
	);
	writeIfChanged(join(outDir, 'ambient.d.ts'), ambientTypes(session));
	writeIfChanged(join(outDir, 'non-ambient.d.ts'), appTypes(session));

	const folder = join(outDir, 'types');
	const files = routeTypes(session);
	for (const [file, text] of files) writeIfChanged(file, text);
	// Only our own old files are removed. An adapter may keep files in this folder too.
	const generated = listFiles(folder).filter((name) =>
		/(^|\/)(\$types\.d\.ts|proxy\+[^/]*)$/.test(name)
	);
	for (const name of generated) if (!files.has(join(folder, name))) rmSync(join(folder, name));
}

/** {@link sync} for the dev server, which must keep running while the project has an error. */
export function syncOrReport(session: Session, logger: { error(message: string): void }): void {
	try {
		sync(session);
	} catch (error) {
		logger.error((error as Error).message);
	}
}

/** The session of a project whose Vite config does not have the plugin, such as a library. */
async function sessionWithoutVite(root: string, facade: Facade | undefined): Promise<Session> {
	const binding = await defaultBinding();
	return new Session(root, await readConfig(root, {}, binding), binding, facade);
}

/** Does what `kitlib sync` does, for the project in the working directory. */
export async function syncProject({
	mode = 'development',
	facade
}: { mode?: string; facade?: Facade } = {}): Promise<void> {
	const root = process.cwd();
	// Loading a TypeScript config reads the project's tsconfig, which extends the one not yet written.
	const usual = join(root, '.svelte-kit', 'tsconfig.json');

	if (!existsSync(usual)) writeFile(usual, '{}\n');
	const found = await findSession({ mode, command: 'serve' });
	const session = found ?? (await sessionWithoutVite(root, facade));
	session.mode = mode;
	session.variables = await loadVariables(session);
	sync(session);
}
