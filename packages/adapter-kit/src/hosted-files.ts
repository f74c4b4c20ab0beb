import { join } from 'node:path';
import { encodeLocation } from '@kitlib/http';
import { listFiles, readOptionalText, writeFile } from './files/index.js';
import type { Builder } from './types.js';

/** Writes a rules file. The user's rules, from the project's root and from the copied static folder, come first. */
function addRules(directory: string, base: string, name: string, rules: string[]): void {
	const own = [name, join(directory, base, name)].flatMap(
		(file) => readOptionalText(file)?.trimEnd() ?? []
	);
	if (own.length + rules.length > 0)
		writeFile(join(directory, name), `${[...own, ...rules].join('\n')}\n`);
}

/** How {@link writeHostedFiles} writes its rules. */
export interface HostedFilesOptions {
	/** Text to put after each redirect's status, such as Netlify's `!`. */
	force?: string;
	/** Gives each hashed asset its own header rule. Use it if the host would apply a rule for the whole folder to 404s too. */
	listAssets?: boolean;
}

/** Writes the assets and prerendered files, with the `_headers` and `_redirects` that Cloudflare and Netlify read. */
export function writeHostedFiles(
	builder: Builder,
	directory: string,
	{ force = '', listAssets = false }: HostedFilesOptions = {}
): void {
	const { base } = builder.config.kit.paths;
	const app = encodeURI(`/${builder.getAppPath()}`);
	builder.writeClient(join(directory, base));
	builder.writePrerendered(join(directory, base));
	const hashed = listAssets ? listFiles(join(directory, builder.getAppPath(), 'immutable')) : ['*'];
	addRules(directory, base, '_headers', [
		...hashed.map(
			(name) =>
				`${app}/immutable/${encodeURI(name)}\n  Cache-Control: public, max-age=31536000, immutable`
		),
		`${app}/version.json\n  Cache-Control: no-cache`
	]);
	const redirects = [...builder.prerendered.redirects].map(
		([path, { location, status }]) =>
			`${encodeURI(path)} ${encodeLocation(location).replaceAll(' ', '%20')} ${status}${force}`
	);
	addRules(directory, base, '_redirects', redirects);
}
