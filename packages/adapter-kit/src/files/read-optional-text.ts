import { existsSync, readFileSync } from 'node:fs';

/** A text file without its byte order mark, or `undefined` if there is no such file. */
export function readOptionalText(file: string): string | undefined {
	return existsSync(file) ? readFileSync(file, 'utf8').replace(/^\uFEFF/, '') : undefined;
}
