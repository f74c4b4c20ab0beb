import { dirname, join, resolve } from 'node:path';
import { isWithin, realPath } from '@kitlib/adapter-kit/files';
import type { AnyRecord } from '@kitlib/http';
import { ConfigError } from './config-error.js';
import type { FirebaseAdapterOptions } from './options.js';
import { readJson } from './read-json.js';

/** What `firebase.json` says of the app's site. */
export interface Hosting {
	/** The folder of `firebase.json`. */
	root: string;
	/** All of `firebase.json`. */
	config: AnyRecord;
	/** Its `site` or `target`. */
	name: string | undefined;
	/** The folder for the app's files: `public`, and in it the base path. */
	files: string;
	/** Whether a `headers` rule covers the hashed assets. */
	cachesAssets: boolean;
	backend: { kind: 'function' | 'run'; id: string; region: string | undefined };
}

const REWRITE = { source: '**', function: { functionId: 'ssr', region: 'us-central1' } };
const EXAMPLE = {
	hosting: { public: 'public', rewrites: [REWRITE] },
	functions: { source: 'functions' }
};

function pickSite(config: AnyRecord, target: string | undefined): AnyRecord {
	const sites: AnyRecord[] = [config.hosting ?? []].flat().filter(Boolean);
	const [first] = sites;
	if (!first)
		throw new ConfigError('HOSTING_MISSING', 'firebase.json has no "hosting". Add:', {
			hosting: EXAMPLE.hosting
		});
	const names = sites.flatMap(({ site, target }) => site ?? target ?? []);
	const site = sites.find(
		(one) => target !== undefined && (one.site === target || one.target === target)
	);
	if (site || (sites.length === 1 && (!target || names.length === 0))) return site ?? first;
	const cause = target
		? `No Hosting site is named "${target}"`
		: 'firebase.json has several Hosting sites';
	const known =
		names.length > 0 ? `The sites are: ${names.join(', ')}` : 'Give each a "site" or "target"';
	throw new ConfigError(
		'SITE_UNCLEAR',
		`${cause}. ${known}. Name the app's:`,
		`adapter({ target: '${names[0] ?? 'my-site'}' })`
	);
}

function pickBackend(site: AnyRecord, match: string | undefined, base: string): Hosting['backend'] {
	const wanted = match
		? [match]
		: [`${base}/**`, `${base}{,/**}`, '**', '/**', '.*', '^/.*$', '/.*'];
	const rewrites: AnyRecord[] = Array.isArray(site.rewrites) ? site.rewrites.filter(Boolean) : [];
	const rewrite = wanted.flatMap((pattern) =>
		rewrites.filter((one) => (one.source ?? one.glob ?? one.regex) === pattern)
	)[0];
	const fix = { rewrites: [{ ...REWRITE, source: match ?? '**' }] };
	if (!rewrite) {
		const cause = `No rewrite has the source "${match ?? '**'}". Set sourceRewriteMatch to that of the app's, or add to "hosting":`;
		throw new ConfigError('REWRITE_MISSING', cause, fix);
	}

	const { run, function: given } = rewrite;
	const id = run ? run.serviceId : (given?.functionId ?? given);
	const valid = run ? /^[a-z](?:[a-z\d-]{0,47}[a-z\d])?$/ : /^[a-z]\w*(?:-[a-z_]\w*)*$/i;
	if (typeof id !== 'string' || !valid.test(id) || id.length > 63) {
		const cause = `The rewrite ${JSON.stringify(rewrite)} names no valid function or Cloud Run service. Write it so:`;
		throw new ConfigError('REWRITE_INVALID', cause, fix);
	}
	return {
		kind: run ? 'run' : 'function',
		id,
		region: run?.region ?? given?.region ?? rewrite.region
	};
}

/** Reads `firebase.json`, and finds the app's site and the rewrite that leads to its server. */
export function readHosting(options: FirebaseAdapterOptions, base: string): Hosting {
	const file = resolve(options.firebaseJsonPath || options.firebaseJson || 'firebase.json');
	const config = readJson(file);
	if (!config)
		throw new ConfigError(
			'FIREBASE_JSON_MISSING',
			`There is no ${file}. Set firebaseJsonPath, or write it:`,
			EXAMPLE
		);
	const site = pickSite(config, options.target ?? options.hostingSite);
	if (typeof site.public !== 'string' || !site.public) {
		throw new ConfigError(
			'PUBLIC_MISSING',
			'The Hosting site has no folder for its files. Add to "hosting":',
			{ public: 'public' }
		);
	}
	const root = dirname(file);
	return {
		root,
		config,
		name: site.site ?? site.target,
		files: join(resolve(root, site.public), base),
		cachesAssets: JSON.stringify(site.headers ?? []).includes('immutable'),
		backend: pickBackend(site, options.sourceRewriteMatch || undefined, base)
	};
}

/** Throws if emptying the folder for the app's files would delete a folder in `kept` or `whole`, or a file inside one in `whole`. */
export function assertPublicSafe({ files }: Hosting, kept: string[], whole: string[]): void {
	const target = realPath(files);
	const lost =
		[...kept, ...whole].find((path) => isWithin(realPath(path), target)) ??
		whole.find((path) => isWithin(target, realPath(path)));
	if (!lost) return;
	const cause = `Each build empties ${files}, which would delete files of ${lost}. Give "hosting" a folder of its own:`;
	throw new ConfigError('PUBLIC_UNSAFE', cause, { public: 'build/hosting' });
}

/** How `firebase deploy --only` names the site. */
export function hostingTarget({ name }: Hosting): string {
	return name ? `hosting:${name}` : 'hosting';
}
