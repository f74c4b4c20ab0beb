import { join } from 'node:path';
import { encodeLocation } from '@kitlib/http';
import { readOptionalText, writeFile } from './files.js';
import type { Builder } from './types.js';

/** Puts the user's own rules first: those of the project's root, and of the static folder, already copied. */
function addRules(directory: string, base: string, name: string, rules: string[]): void {
	const own = [name, join(directory, base, name)].flatMap(
		(file) => readOptionalText(file)?.trimEnd() ?? []
	);
	if (own.length + rules.length > 0)
		writeFile(join(directory, name), `${[...own, ...rules].join('\n')}\n`);
}

/** Writes the assets and prerendered files, with the `_headers` and `_redirects` that Cloudflare and Netlify read. */
export function writeHostedFiles(
	builder: Builder,
	directory: string,
	{ force = '' }: { force?: string } = {}
): void {
	const { base } = builder.config.kit.paths;
	const app = encodeURI(`/${builder.getAppPath()}`);
	builder.writeClient(join(directory, base));
	builder.writePrerendered(join(directory, base));
	addRules(directory, base, '_headers', [
		`${app}/immutable/*\n  Cache-Control: public, max-age=31536000, immutable`,
		`${app}/version.json\n  Cache-Control: no-cache`
	]);
	const redirects = [...builder.prerendered.redirects].map(
		([path, { location, status }]) =>
			`${encodeURI(path)} ${encodeLocation(location).replaceAll(' ', '%20')} ${status}${force}`
	);
	addRules(directory, base, '_redirects', redirects);
}
