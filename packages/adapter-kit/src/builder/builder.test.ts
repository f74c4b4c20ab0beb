import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execFileSync } from 'node:child_process';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { listFiles, writeFile } from '../files/index.js';
import { createBuilder } from '../index.js';
import { checkOptions } from '../options.js';

const route = (id, more) => ({
	id,
	pageMethods: ['GET'],
	endpointMethods: [],
	prerender: false,
	config: {},
	...more
});

function setUp(files = {}) {
	const top = mkdtempSync(join(tmpdir(), 'kitlib-builder-'));
	onTestFinished(() => rmSync(top, { recursive: true }));
	const at = (...path) => join(top, 'app', ...path);
	for (const [name, content] of Object.entries({ 'src/routes/a': '', 'static/a': '', ...files }))
		writeFile(at(name), content);
	const builder = createBuilder({
		root: at(),
		config: {
			kit: {
				appDir: '_app',
				outDir: at('.out'),
				paths: { base: '/base', assets: '' },
				files: {
					src: at('src'),
					routes: at('src/routes'),
					lib: at('src/lib'),
					assets: at('static')
				}
			}
		},
		routes: [
			route('/built', { prerender: true }),
			route('/(g)/a/[id]', { endpointMethods: ['GET', '*'], serverAssets: ['a.txt'] }),
			route('/[...rest]', { prerender: 'auto' })
		],
		directories: { client: at('client'), server: at('server'), prerendered: at('prerendered') },
		prerendered: { pages: new Map(), assets: new Map(), redirects: new Map(), paths: [] },
		serverAssets: ['hook.txt'],
		publicEnv: { PUBLIC_A: '1' },
		generateManifest: ({ relativePath, routeIds }) => `${relativePath} ${routeIds}`,
		renderFallback: async () => 'shell'
	});
	return { builder, at };
}

test('routes are described for platforms that route by themselves', () => {
	const { builder } = setUp();
	const [, item] = builder.routes;
	expect(item).toMatchObject({
		methods: ['GET', '*'],
		segments: [
			{ content: 'a', dynamic: false, rest: false },
			{ content: '[id]', dynamic: true, rest: false }
		]
	});
	expect(item.pattern.exec('/a/1/')[1]).toBe('1');
	expect([
		builder.getAppPath(),
		builder.findServerAssets([item]),
		builder.findServerAssets([])
	]).toEqual(['base/_app', ['a.txt', 'hook.txt'], ['hook.txt']]);
});

test('a manifest has the routes that need a server, or the chosen ones, in matching order', async () => {
	const { builder } = setUp();
	expect(builder.generateManifest({ relativePath: '.' })).toBe('. /(g)/a/[id],/[...rest]');
	expect(
		builder.generateManifest({ relativePath: '..', routes: [builder.routes[2], builder.routes[0]] })
	).toBe('.. /built,/[...rest]');
	const made = [];
	await builder.createEntries(({ id }) => ({
		id,
		filter: () => true,
		complete: (entry) => made.push(entry.generateManifest({ relativePath: '.' }))
	}));
	expect(made).toEqual(['. /(g)/a/[id],/[...rest]', '. /[...rest]']);
});

test.each([
	'',
	'.',
	'..',
	'src',
	'src/routes',
	'src/routes/..',
	'static',
	'static/out',
	'.git',
	'link'
])('emptying "%s" is refused', (folder) => {
	const { builder, at } = setUp();
	symlinkSync(at('src'), at('link'));
	expect(() => builder.rimraf(folder)).toThrow('Refused to empty');
	expect(existsSync(at('src/routes/a')) && existsSync(at('static/a'))).toBe(true);
});

test('an output folder is emptied', () => {
	const { builder, at } = setUp({ 'src-build/old': '' });
	builder.rimraf('src-build');
	expect(existsSync(at('src-build'))).toBe(false);
});

test('the build is written out, with its fallback and variables', async () => {
	const { builder, at } = setUp({
		'client/a b.js': '',
		'client/.vite/manifest.json': '',
		'prerendered/pages/a.html': '',
		'server/index.js': ''
	});
	builder.generateEnvModule();
	await builder.generateFallback(at('out/deep/200.html'));
	expect([
		builder.writeClient(at('out')),
		builder.writePrerendered(at('out')),
		builder.writeServer(at('out'))
	]).toEqual([['a b.js'], ['a.html', '_app/env.js'], ['index.js']]);
	expect(
		['_app/env.js', 'deep/200.html'].map((name) => readFileSync(at('out', name), 'utf8'))
	).toEqual(['export const env={"PUBLIC_A":"1"}', 'shell']);
});

test('a static file with a decomposed name is also written as people type it', () => {
	const { builder, at } = setUp({ 'client/menu\u0301s/cafe\u0301.pdf': 'menu' });
	builder.writeClient(at('out'));
	for (const name of ['men\u00fas/caf\u00e9.pdf', 'menu\u0301s/cafe\u0301.pdf'])
		expect(readFileSync(at('out', name), 'utf8')).toBe('menu');
});

test('copy replaces whole words, as they are written, in text alone', () => {
	const binary = Buffer.from([0, 255, ...Buffer.from(' ENV ')]);
	const { builder, at } = setUp({
		'from/a.js': 'ENV ENV_PREFIX MY_ENV',
		'from/b.bin': binary,
		'from/skip/c': ''
	});
	expect(
		builder.copy(at('from'), at('to'), {
			filter: (name) => name !== 'skip',
			replace: { ENV: '$& ENV_PREFIX', ENV_PREFIX: '""' }
		})
	).toEqual(['a.js', 'b.bin']);
	expect([readFileSync(at('to/a.js'), 'utf8'), readFileSync(at('to/b.bin'))]).toEqual([
		'$& ENV_PREFIX "" MY_ENV',
		binary
	]);
});

test('links are followed, but not in circles', () => {
	const { at } = setUp();
	for (const [target, name] of [
		['static', 'src/linked'],
		['src', 'src/routes/circle'],
		['gone', 'src/broken']
	])
		symlinkSync(at(target), at(name));
	expect(listFiles(at('src'))).toEqual(['linked/a', 'routes/a']);
});

test('text files get compressed twins', async () => {
	const { builder, at } = setUp({ 'out/a.js': 'code', 'out/b.png': 'image' });
	await builder.compress(at('out'));
	expect(listFiles(at('out'))).toEqual(['a.js', 'a.js.br', 'a.js.gz', 'b.png']);
	expect([
		`${brotliDecompressSync(readFileSync(at('out/a.js.br')))}`,
		`${gunzipSync(readFileSync(at('out/a.js.gz')))}`
	]).toEqual(['code', 'code']);
});

test('an instrumented entry point runs the instrumentation first, and keeps its exports', () => {
	const { builder, at } = setUp({
		'package.json': '{"type":"module"}',
		'server/instrumentation.server.js': 'await 0; globalThis.ready = true;',
		'index.js': 'export const seen = globalThis.ready; export default 1;'
	});
	expect(builder.hasServerInstrumentationFile()).toBe(true);
	builder.instrument({
		entrypoint: at('index.js'),
		instrumentation: at('server/instrumentation.server.js'),
		module: { exports: ['default', 'seen'] }
	});
	const code = "console.log(JSON.stringify(await import('./index.js')))";
	expect(
		JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', code], { cwd: at() }))
	).toEqual({ default: 1, seen: true });
});

test('a wrong option of an adapter is named', () => {
	expect(() =>
		checkOptions('mine', { precompres: true }, { out: 'string', precompress: 'boolean' })
	).toThrow('Did you mean "precompress"?');
	expect(() => checkOptions('mine', { out: 1 }, { out: 'string' })).toThrow(
		'must be of type string'
	);
});
