import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { AnyRecord } from '@kitlib/http';
import { ConfigError } from './config-error.js';
import type { Hosting } from './hosting.js';
import { readJson } from './read-json.js';

/** The folder of Cloud Functions that the app's function is in. */
export interface Codebase {
	name: string;
	directory: string;
	/** Its package.json, if it has one yet. */
	manifest: AnyRecord | undefined;
	/** The file that is loaded when it is deployed. */
	main: string;
	/** The file that a person edits: `main`, or the TypeScript that it is compiled from. */
	entry: string;
	/** As `firebase.json` names it, such as `nodejs22`. */
	runtime: string | undefined;
}

/** The oldest Node that Cloud Functions still takes, and the one that new codebases get. */
export const OLDEST_NODE = 22;

function describe(
	root: string,
	{ source = 'functions', codebase = 'default', runtime }: AnyRecord
): Codebase {
	const directory = resolve(root, source);
	const manifest = readJson(join(directory, 'package.json'));
	const named = resolve(directory, manifest?.main ?? 'index.js');
	const main = /\.[cm]?js$/.test(named)
		? named
		: existsSync(`${named}.js`)
			? `${named}.js`
			: join(named, 'index.js');
	const inSrc = join(directory, 'src/index.ts');
	const compiled = existsSync(join(directory, 'tsconfig.json')) && dirname(main) !== directory;
	const entry = [inSrc, join(directory, 'index.ts')].find(existsSync) ?? (compiled ? inSrc : main);
	return { name: codebase, directory, manifest, main, entry, runtime };
}

/** The name that a codebase exports for a function. A dash marks a group, so `web-ssr` is under `web`. */
export function exportNameOf(functionId: string): string {
	return functionId.replace(/-.*/, '');
}

/** Whether a codebase's entry exports this name. It searches the text, so it can be wrong. */
export function exportsName({ entry }: Codebase, name: string): boolean {
	const code = existsSync(entry) ? readFileSync(entry, 'utf8').replace(/^\s*\/\/.*/gm, '') : '';
	return new RegExp(
		`exports\\.${name}\\s*=|export\\s+(?:const|let|var)\\s+${name}\\b|(?:export|exports\\s*=)\\s*\\{[^}]*\\b${name}\\b`
	).test(code);
}

/** Finds the codebase of the function that the rewrite names. */
export function pickCodebase(
	{ root, config, backend }: Hosting,
	wanted: string | undefined
): Codebase {
	const given: AnyRecord[] = [config.functions ?? []].flat().filter(Boolean);
	const all = given
		.filter((one) => (one.source || !one.remoteSource) && /^nodejs/.test(one.runtime ?? 'nodejs'))
		.map((one) => describe(root, one));
	const [first] = all;
	if (!first) {
		const cause = `The rewrite leads to the function "${backend.id}", but firebase.json has no Node codebase. Add:`;
		throw new ConfigError('FUNCTIONS_MISSING', cause, {
			functions: [{ source: 'functions', codebase: 'web' }]
		});
	}
	const found = wanted
		? all.find(({ name }) => name === wanted)
		: (all.find((one) => exportsName(one, exportNameOf(backend.id))) ??
			(all.length === 1 ? first : all.find(({ name }) => name === 'default')));
	if (found) return found;
	const cause = `${wanted ? `No codebase is named "${wanted}"` : `It is not plain which codebase has "${backend.id}"`}.`;
	throw new ConfigError(
		'CODEBASE_UNCLEAR',
		`${cause} Name one of ${all.map(({ name }) => name).join(', ')}:`,
		`adapter({ codebase: '${first.name}' })`
	);
}

/** The major version of Node that a codebase runs on. It throws if that version is retired, or if none is named. */
export function nodeVersionOf({ runtime, manifest, directory }: Codebase): number {
	if (!runtime && !manifest) return OLDEST_NODE;
	const version = Number(/\d+/.exec(runtime ?? `${manifest?.engines?.node}`)?.[0]);
	if (version >= OLDEST_NODE) return version;
	const cause = version
		? `Cloud Functions has retired Node ${version}`
		: 'The functions name no version of Node';
	throw runtime
		? new ConfigError('RUNTIME_UNSUPPORTED', `${cause}. In "functions" of firebase.json, write:`, {
				runtime: `nodejs${OLDEST_NODE}`
			})
		: new ConfigError(
				'RUNTIME_UNSUPPORTED',
				`${cause}. In ${join(directory, 'package.json')}, write:`,
				{ engines: { node: `${OLDEST_NODE}` } }
			);
}
