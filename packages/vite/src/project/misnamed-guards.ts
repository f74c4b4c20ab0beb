import { posix } from 'node:path';
import { readText } from '@kitlib/adapter-kit/files';
import type { Session } from '../session.js';
import { readStaticExports } from './static-exports.js';

/** If the file cannot be parsed, any mention of `handle` counts as an export. */
function mayExportHandle(file: string): boolean {
	const source = readText(file);
	const found = readStaticExports(source, file);
	if (!found) return /\bhandle\b|\bexport\s*\*/.test(source);
	return found.others.includes('handle') || found.others.includes('*');
}

/** The files that export `handle` and have almost a guard's name. One that nothing imports was meant as a guard. */
export function suspectedGuards(session: Session): string[] {
	return session.project.nearGuards.filter((file) => mayExportHandle(session.path(file)));
}

/** The error for suspected guards that nothing imports. */
export function misnamedGuardError({ config }: Session, files: string[]): Error {
	const { moduleExtensions } = config.kit;
	const lines = files.map((file) => {
		const isTyped = /\.[cm]?tsx?$/i.test(file) && moduleExtensions.includes('.ts');
		const own = moduleExtensions.find((one) => file.endsWith(one));
		const name = `+hooks.server${own ?? (isTyped ? '.ts' : moduleExtensions[0])}`;
		return (
			`${file} exports "handle", but it is no guard and the app does not import it, so it does not ` +
			`protect ${posix.dirname(file)}. Rename it to ${name}, or remove it.`
		);
	});
	return new Error(lines.join('\n'));
}
