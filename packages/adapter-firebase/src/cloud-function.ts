import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Builder } from '@kitlib/adapter-kit';
import { writeFile } from '@kitlib/adapter-kit/files';
import {
	exportNameOf,
	exportsName,
	nodeVersionOf,
	OLDEST_NODE,
	pickCodebase,
	type Codebase
} from './codebase.js';
import { ConfigError } from './config-error.js';
import { hostingTarget, type Hosting } from './hosting.js';
import type { FirebaseAdapterOptions } from './options.js';
import { assertOurs, writeServerFolder } from './server-folder.js';

const DEPENDENCIES = { 'firebase-admin': '^14.0.0', 'firebase-functions': '^7.0.0' };

/** The line that exports the function from a codebase's entry file. Its path also works once TypeScript is compiled. */
function exportLine({ entry, manifest }: Codebase, name: string, folder: string): string {
	const path = `'./${folder}/function.js'`;
	if (entry.endsWith('.ts'))
		return `// @ts-ignore: the build writes it beside the compiled code\nexport { ${name} } from ${path};`;
	const isModule =
		entry.endsWith('.mjs') || (manifest?.type === 'module' && !entry.endsWith('.cjs'));
	return isModule
		? `export { ${name} } from ${path};`
		: `exports.${name} = require(${path}).${name};`;
}

function handlerCode(server: string, packCookies: boolean): string {
	return `let started;

// The app is loaded by its first request, so that deploying and the codebase's other functions never wait for it.
exports.handler = async (req, res) => {
	started ??= import(${JSON.stringify(server)}).then((app) => app.createHandler(app, __dirname, ${packCookies}));
	started.catch(() => (started = undefined));
	return (await started)(req, res);
};
exports.default = exports.handler;
`;
}

/** A dash in a function's id stands for a group: `web-ssr` is `exports.web.ssr`. */
function functionCode(id: string, options: object): string {
	const [name, ...inner] = id.split('-');
	const made = `onRequest(${JSON.stringify(options)}, require('./index.js').handler)`;
	return `const { onRequest } = require('firebase-functions/v2/https');

exports.${name} = ${inner.reduceRight((code, key) => `{ ${key}: ${code} }`, made)};
`;
}

/** Checks the config of the function, and returns its folder and a function that writes it. */
export function planFunction(
	hosting: Hosting,
	options: FirebaseAdapterOptions
): { directory: string; write(builder: Builder): Promise<void> } {
	const { id, region } = hosting.backend;
	const codebase = pickCodebase(hosting, options.codebase);
	const node = nodeVersionOf(codebase);
	const manifestFile = join(codebase.directory, 'package.json');
	const { manifest, entry, main } = codebase;
	if (manifest && !manifest.dependencies?.['firebase-functions']) {
		throw new ConfigError(
			'DEPENDENCY_MISSING',
			`The function needs firebase-functions. Add to ${manifestFile}:`,
			{ dependencies: DEPENDENCIES }
		);
	}
	const functionOptions = { region, ...options.functionOptions };
	if (region && ![functionOptions.region].flat().includes(region)) {
		const cause = `The rewrite looks for the function in ${region}, but functionOptions puts it elsewhere. Write:`;
		throw new ConfigError(
			'REGION_MISMATCH',
			cause,
			`adapter({ functionOptions: { region: '${region}' } })`
		);
	}
	const folder = hosting.name?.replace(/[^\w-]/g, '-') ?? 'sveltekit';
	const directory = join(dirname(main), folder);
	assertOurs(directory, '"site": "another-name"');

	async function write(builder: Builder): Promise<void> {
		const external = Object.keys(manifest?.dependencies ?? DEPENDENCIES);
		const server = await writeServerFolder(
			builder,
			{ directory, runtime: 'handler', node, external },
			options
		);
		writeFile(join(directory, 'package.json'), '{ "type": "commonjs" }\n');
		writeFile(join(directory, 'index.js'), handlerCode(server, options.packCookies ?? true));
		writeFile(join(directory, 'function.js'), functionCode(id, functionOptions));

		if (!manifest) {
			const fresh = {
				name: 'functions',
				private: true,
				main: 'index.js',
				engines: { node: `${Math.max(node, OLDEST_NODE)}` },
				dependencies: DEPENDENCIES
			};
			writeFile(manifestFile, `${JSON.stringify(fresh, null, 2)}\n`);
			builder.log(`Wrote ${manifestFile}. Run npm install in its folder.`);
		}
		const name = exportNameOf(id);
		const line = exportLine(codebase, name, folder);
		if (!existsSync(entry)) writeFile(entry, `${line}\n`);
		else if (!exportsName(codebase, name)) builder.log.warn(`Add this to ${entry}:\n\n${line}\n`);
		builder.log(
			`Deploy with: firebase deploy --only functions:${codebase.name}:${id.replaceAll('-', '.')},${hostingTarget(hosting)}`
		);
	}
	return { directory: codebase.directory, write };
}
