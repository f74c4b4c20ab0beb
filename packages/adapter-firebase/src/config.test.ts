import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeFile } from '@kitlib/adapter-kit/files';
import { expect, onTestFinished, test, vi } from 'vitest';
import { pickCodebase } from './codebase.js';
import { readHosting } from './hosting.js';
import adapter from './index.js';

const site = (rewrite = { function: 'ssr' }, more = {}) => ({
	public: 'public',
	rewrites: [{ source: '**', ...rewrite }],
	...more
});
const valid = { hosting: site(), functions: { source: 'functions' } };
const manifest = (more) => ({
	'functions/package.json': JSON.stringify({
		engines: { node: '22' },
		dependencies: { 'firebase-functions': '^7' },
		...more
	})
});

function project(config, files = {}) {
	const root = mkdtempSync(join(tmpdir(), 'kitlib firebase-'));
	onTestFinished(() => rmSync(root, { recursive: true }));
	if (config)
		writeFile(
			join(root, 'firebase.json'),
			typeof config === 'string' ? config : JSON.stringify(config)
		);
	for (const [name, text] of Object.entries(files)) writeFile(join(root, name), text);
	return { root, firebaseJsonPath: join(root, 'firebase.json') };
}

test.each([
	[site(), {}, { kind: 'function', id: 'ssr' }],
	[site({ function: 'ssr', region: 'europe-west1' }), {}, { id: 'ssr', region: 'europe-west1' }],
	[
		site({
			source: undefined,
			glob: '**',
			function: { functionId: 'web-ssr', region: 'asia-east1' }
		}),
		{},
		{ id: 'web-ssr', region: 'asia-east1' }
	],
	[
		site({ source: undefined, regex: '^/app/.*', function: 'app' }),
		{ sourceRewriteMatch: '^/app/.*' },
		{ id: 'app' }
	],
	[
		[site({ run: { serviceId: 'my-app', region: 'us-east1' } }, { site: 'only' })],
		{},
		{ kind: 'run', id: 'my-app', region: 'us-east1' }
	],
	[
		[site({ function: 'a' }, { site: 'a' }), site({ function: 'b' }, { target: 'b' })],
		{ target: 'b' },
		{ id: 'b' }
	],
	[[site({ function: 'a' }, { site: 'a' }), { site: 'b' }], { hostingSite: 'a' }, { id: 'a' }]
])('form %# of firebase.json leads to its server', (hosting, options, backend) => {
	expect(readHosting({ ...project({ hosting }), ...options }, '').backend).toMatchObject(backend);
});

test('firebase.json may have comments, CRLF and a byte order mark, and its paths start at its own folder', () => {
	const { root, firebaseJsonPath } = project(
		`\uFEFF{\r\n// a comment\r\n"hosting": ${JSON.stringify(site({ source: '/blog/**', function: 'ssr' }))}}`
	);
	expect(readHosting({ firebaseJsonPath }, '/blog').files).toBe(join(root, 'public', 'blog'));
});

test.each([
	[{}, {}, undefined, 'functions'],
	[
		[
			{ source: 'py', runtime: 'python313' },
			{ codebase: 'far', remoteSource: {} },
			{ source: 'web', codebase: 'web' }
		],
		{},
		undefined,
		'web'
	],
	[
		[{ source: 'a' }, { source: 'b', codebase: 'b' }],
		{ 'b/src/index.ts': 'export const ssr = 1;' },
		undefined,
		'b'
	],
	[
		[{ source: 'a' }, { source: 'b', codebase: 'b' }],
		{ 'b/index.js': '// exports.ssr = 1;' },
		undefined,
		'a'
	],
	[[{ source: 'a' }, { source: 'b', codebase: 'b' }], {}, 'b', 'b']
])('form %# of the codebases has the function', (functions, files, wanted, folder) => {
	const { root, firebaseJsonPath } = project({ hosting: site(), functions }, files);
	expect(pickCodebase(readHosting({ firebaseJsonPath }, ''), wanted).directory).toBe(
		join(root, folder)
	);
});

test.each([
	['FIREBASE_JSON_MISSING', undefined, {}, {}, '"rewrites"'],
	['INVALID_JSON', '{\n"hosting": nope\n}', {}, {}, 'line 2'],
	['HOSTING_MISSING', {}, {}, {}, '"public": "public"'],
	[
		'SITE_UNCLEAR',
		{ hosting: [site({}, { site: 'a' }), site({}, { site: 'b' })] },
		{},
		{},
		"adapter({ target: 'a' })"
	],
	[
		'SITE_UNCLEAR',
		{ hosting: [site({}, { site: 'a' })] },
		{},
		{ target: 'b' },
		'No Hosting site is named "b"'
	],
	['PUBLIC_MISSING', { hosting: { source: '.' } }, {}, {}, '"public": "public"'],
	...['static', 'static/out', '.', 'src', 'functions'].map((folder) => [
		'PUBLIC_UNSAFE',
		{ ...valid, hosting: site(undefined, { public: folder }) },
		{},
		{},
		'"public": "build/hosting"'
	]),
	['REWRITE_MISSING', { hosting: { public: 'public' } }, {}, {}, '"functionId": "ssr"'],
	[
		'REWRITE_INVALID',
		{ hosting: site({ destination: '/index.html' }) },
		{},
		{},
		'"functionId": "ssr"'
	],
	['REWRITE_INVALID', { hosting: site({ function: 'a; b()' }) }, {}, {}, 'no valid function'],
	['FUNCTIONS_MISSING', { hosting: site() }, {}, {}, '"source": "functions"'],
	[
		'CODEBASE_UNCLEAR',
		{
			...valid,
			functions: [
				{ source: 'a', codebase: 'a' },
				{ source: 'b', codebase: 'b' }
			]
		},
		{},
		{},
		"adapter({ codebase: 'a' })"
	],
	[
		'RUNTIME_UNSUPPORTED',
		{ ...valid, functions: { runtime: 'nodejs20' } },
		manifest(),
		{},
		'"runtime": "nodejs22"'
	],
	['RUNTIME_UNSUPPORTED', valid, manifest({ engines: { node: '18' } }), {}, 'retired Node 18'],
	['RUNTIME_UNSUPPORTED', valid, manifest({ engines: undefined }), {}, '"node": "22"'],
	[
		'DEPENDENCY_MISSING',
		valid,
		manifest({ dependencies: undefined }),
		{},
		'"firebase-functions": "^7.0.0"'
	],
	[
		'REGION_MISMATCH',
		{ ...valid, hosting: site({ function: 'ssr', region: 'a' }) },
		{},
		{ functionOptions: { region: 'b' } },
		"region: 'a'"
	],
	['OUTPUT_TAKEN', valid, { 'functions/sveltekit/mine.js': '' }, {}, 'did not write']
])(
	'%s comes with its fix, before any file is touched (%#)',
	async (code, config, files, options, fix) => {
		const { root, firebaseJsonPath } = project(config, files);
		const at = (path) => join(root, path);
		const kit = {
			paths: { base: '' },
			outDir: at('.svelte-kit'),
			files: { assets: at('static'), routes: at('src/routes'), lib: at('src/lib') }
		};
		const rimraf = vi.fn();
		await expect(
			adapter({ firebaseJsonPath, ...options }).adapt({ config: { kit }, rimraf })
		).rejects.toMatchObject({ code, message: expect.stringContaining(fix) });
		expect(rimraf).not.toHaveBeenCalled();
	}
);
