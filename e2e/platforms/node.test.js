import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, globSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { testAdapter } from '@kitlib/adapter-kit/testing';
import adapter from '@kitlib/adapter-node';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { appAt, createApp, ROOT } from '../support/apps.js';
import { expectPage, openStarted, useBrowser } from '../support/browser.js';
import { installOnDemand, oldestNode } from '../support/on-demand.js';
import { PUBLISHED_ADAPTERS } from '../support/oracle.js';
import { createOutside } from '../support/outside.js';
import { run, serve } from '../support/processes.js';
import { hostStatic } from '../support/static-host.js';
import { testLongRunningServer } from './long-running.js';
import { startNginx } from './nginx.js';
import { ask, expectSignIn, forTest } from './probes.js';

const newPage = useBrowser();

describe.each(['', '/base'])('the contract, with the base path "%s"', (base) => {
	testAdapter(
		{ adapter: adapter(), base, start: ({ directory, env }) => appAt(directory).start(env) },
		{ test, beforeAll, afterAll }
	);
});

describe('the server', () => {
	let app;
	beforeAll(async () => {
		app = await createApp({ from: 'e2e/platforms/app' });
		await app.build();
	});
	afterAll(() => app.remove());

	testLongRunningServer(
		(env) => app.start(env),
		() => [process.execPath, ['build'], app.directory]
	);

	test('KEEP_ALIVE_TIMEOUT and HEADERS_TIMEOUT reach Node’s server, and the app gets its request', async () => {
		const code =
			"const { server } = (await import('./build/index.js')).server; console.log(server.keepAliveTimeout, server.headersTimeout);";
		const server = await forTest(
			serve(process.execPath, ['--input-type=module', '-e', code], {
				cwd: app.directory,
				env: { KEEP_ALIVE_TIMEOUT: '70', HEADERS_TIMEOUT: '400' }
			})
		);
		await expect.poll(server.output).toContain('70000 400000');
		expect((await ask(server, '/facts')).json().platform).toEqual(['req']);
	});

	test('WORKERS shares the requests out, and replaces a worker that dies', async () => {
		const server = await forTest(app.start({ WORKERS: '2' }));
		const seen = new Set();
		// A connection that Node hands to a worker in the moment of its death is never answered.
		const distinct = () =>
			ask(server, '/facts', { signal: AbortSignal.timeout(2000) }).then(
				(answer) => seen.add(answer.json().pid).size,
				() => seen.size
			);
		await expect.poll(distinct).toBe(2);
		process.kill([...seen][0], 'SIGKILL');
		await expect.poll(distinct).toBe(3);
		const ended = once(server.child, 'close');
		server.child.kill('SIGTERM');
		expect([(await ended)[0], server.output().match(/cleaned up/g).length]).toEqual([0, 2]);
	});

	/** Starts the server as systemd does: the socket is descriptor 3, and LISTEN_PID is the server's own. */
	async function activate(node) {
		const socket = createServer().listen(0, '127.0.0.1');
		await once(socket, 'listening');
		const { port } = socket.address();
		const child = spawn('sh', ['-c', 'LISTEN_PID=$$ exec "$0" build', node], {
			cwd: app.directory,
			env: { LISTEN_FDS: '1', IDLE_TIMEOUT: '2' },
			stdio: ['ignore', 'pipe', 'inherit', socket._handle.fd]
		});
		onTestFinished(() => void child.kill('SIGKILL'));
		socket.close();
		let output = '';
		child.stdout.on('data', (text) => (output += text));
		return { port, ended: once(child, 'close').then(([code]) => [code, output]) };
	}
	const IDLE_END = [0, expect.stringContaining('cleaned up after IDLE')];

	test('a socket from systemd is used, and the server stops when it is idle', async () => {
		const server = await activate(process.execPath);
		expect((await ask(server, '/')).text).toContain('nobody');
		expect(await server.ended).toEqual(IDLE_END);
	});

	test('on Node 20, it is also idle once a client has left with requests in line', async () => {
		const server = await activate(await oldestNode());
		const gate = createServer().listen(0, '127.0.0.1');
		onTestFinished(() => void gate.close());
		await once(gate, 'listening');
		const request = `GET /wait?gate=http://127.0.0.1:${gate.address().port} HTTP/1.1\r\nhost: a\r\n\r\n`;
		const client = connect(server.port, '127.0.0.1');
		client.write(request.repeat(2));
		const [[held]] = await Promise.all([once(gate, 'connection'), once(client, 'data')]);
		await once(client.resetAndDestroy(), 'close');
		held.destroy();
		expect(await server.ended).toEqual(IDLE_END);
	});

	test.each(['express', 'connect', 'polka'])('handler.js works in %s', async (name) => {
		const directory = await installOnDemand('middleware', {
			express: '5.3.0',
			connect: '3.7.0',
			polka: '0.5.2'
		});
		await app.write({
			[`${name}.js`]: `import create from ${JSON.stringify(join(directory, 'node_modules', name, 'index.js'))};
				import { handler } from './build/handler.js';
				const own = (req, res, next) => (req.url === '/health' ? res.end('healthy') : next());
				create().use(own).use(handler).listen(Number(process.env.PORT), '127.0.0.1');`
		});
		const server = await forTest(serve(process.execPath, [`${name}.js`], { cwd: app.directory }));
		expect((await ask(server, '/health')).text).toBe('healthy');
		await expectSignIn(await newPage(server.origin));
	});

	test.each(['proxy_set_header X-Forwarded-Proto $scheme;', ''])(
		'forms work with no setting behind nginx, which ends TLS: %s',
		async (line) => {
			const upstream = await forTest(app.start());
			const cwd = app.directory;
			await run(
				'openssl',
				[
					'req',
					'-x509',
					'-newkey',
					'rsa:2048',
					'-nodes',
					'-subj',
					'/CN=localhost',
					'-keyout',
					'key.pem',
					'-out',
					'cert.pem'
				],
				{ cwd }
			);
			const { port } = await startNginx(
				app,
				(
					free
				) => `listen 127.0.0.1:${free} ssl; ssl_certificate cert.pem; ssl_certificate_key key.pem;
				location / { proxy_pass ${upstream.origin}; proxy_set_header Host $http_host; ${line} }`
			);
			const page = await newPage(`https://localhost:${port}`, { ignoreHTTPSErrors: true });
			await expectSignIn(page);
			expect(await page.context().cookies()).toMatchObject([{ name: 'visits', secure: true }]);
		}
	);

	test('an endpoint’s own event stream passes through a default nginx at once', async () => {
		const upstream = await forTest(app.start());
		const { port } = await startNginx(
			app,
			(free) => `listen 127.0.0.1:${free}; location / { proxy_pass ${upstream.origin}; }`
		);
		const signal = AbortSignal.timeout(20_000);
		const response = await fetch(`http://127.0.0.1:${port}/own-events`, { signal });
		const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
		expect((await reader.read()).value).toBe('data: first\n\n');
		await reader.cancel();
	});

	test('a port that is taken is said in one line', async () => {
		const { port } = await forTest(app.start());
		const { status, output } = await run(process.execPath, ['build'], {
			cwd: app.directory,
			env: { HOST: '127.0.0.1', PORT: `${port}` },
			mayFail: true
		});
		expect([status, output]).toEqual([1, expect.stringMatching(/^\w+ EADDRINUSE.*\n$/)]);
	});
});

test('out and envPrefix apply, development dependencies are bundled, and production ones are not', async () => {
	const library = (name) => ({
		[`node_modules/${name}/package.json`]: `{ "name": "${name}" }`,
		[`node_modules/${name}/index.js`]: `module.exports = '${name} ' + require('node:os').EOL.length;`
	});
	const app = await createApp({
		adapterOptions: { out: 'dist/app', envPrefix: 'MY_', precompress: false },
		files: {
			...library('for-building'),
			...library('for-running'),
			'package.json': JSON.stringify({
				type: 'module',
				dependencies: { 'for-running': '1' },
				devDependencies: { 'for-building': '1' }
			}),
			'src/routes/+server.js':
				"import a from 'for-building'; import b from 'for-running'; export const GET = () => new Response(a + ', ' + b);"
		}
	});
	const outside = createOutside();
	onTestFinished(() => (outside.remove(), app.remove()));
	await app.build();
	cpSync(join(app.directory, 'dist/app'), join(outside.top, 'build'), { recursive: true });
	const elsewhere = appAt(outside.top);
	await elsewhere.write({
		...library('for-running'),
		'node_modules/for-running/index.js': "module.exports = 'installed there';"
	});
	const env = (port) => ({ PORT: 'not mine', MY_PORT: `${port}`, MY_HOST: '127.0.0.1' });
	expect((await ask(await forTest(elsewhere.start(env)), '/')).text).toBe(
		'for-building 1, installed there'
	);
	await expect(elsewhere.start({ MY_PROT: '1' })).rejects.toThrow(
		"MY_PROT has the adapter's envPrefix"
	);
});

test('the compile cache runs no code at the build, serves a moved folder, and may be stale or damaged', async () => {
	const source = (word) =>
		`console.log('evaluated'); const padding = '${'x'.repeat(30_000)}';
		export const GET = ({ url }) => new Response('${word}' + padding.slice(0, url.search.length));`;
	const app = await createApp({ files: { 'src/routes/+server.js': source('first') } });
	const outside = createOutside();
	onTestFinished(() => (outside.remove(), app.remove()));
	const { output } = await app.build();
	expect(output.split('Using @kitlib/adapter-node')[1]).not.toContain('evaluated');

	const build = join(outside.top, 'build');
	cpSync(join(app.directory, 'build'), build, { recursive: true });
	async function visit() {
		const server = await appAt(outside.top).start({ NODE_DEBUG_NATIVE: 'COMPILE_CACHE' });
		const { text } = await ask(server, '/');
		await server.stop();
		return [text, server.output().match(/server\/\S+ was accepted/g)?.length ?? 0];
	}
	expect(await visit()).toEqual(['first', 2]);

	const [route] = globSync(join(build, 'server/chunks/0-*.js')).filter((file) =>
		readFileSync(file, 'utf8').includes('evaluated')
	);
	writeFileSync(route, readFileSync(route, 'utf8').replace('first', 'later'));
	expect(await visit()).toEqual(['later', 1]);

	for (const file of globSync(join(build, 'compile-cache/*/*'))) truncateSync(file, 100);
	expect(await visit()).toEqual(['later', 0]);
});

test('a program that imports index.js and handler.js starts the app once, and compileCache can be off', async () => {
	const app = await createApp({
		adapterOptions: { compileCache: false },
		files: { 'src/hooks.server.js': "export const init = () => console.log('init ran');" }
	});
	onTestFinished(app.remove);
	await app.build();
	const code =
		"await import('./build/index.js'); await import('./build/handler.js'); process.exit();";
	const env = { HOST: '127.0.0.1', PORT: '0' };
	const { output } = await run(process.execPath, ['--input-type=module', '-e', code], {
		cwd: app.directory,
		env
	});
	expect(output.match(/init ran/g)).toHaveLength(1);
	expect(globSync('build/compile-cache', { cwd: app.directory })).toEqual([]);
});

test('the adapter of the guide passes the contract', async () => {
	const blocks = [
		...readFileSync(join(ROOT, 'docs/adapters.md'), 'utf8').matchAll(
			/```js\n\/\/ (\S+)\n(.*?)```/gs
		)
	];
	const app = await createApp({
		files: Object.fromEntries(blocks.map(([, name, code]) => [name, code]))
	});
	onTestFinished(app.remove);
	expect(
		(await run(process.execPath, ['--test', '--test-reporter=tap'], { cwd: app.directory })).output
	).toMatch(/# pass 15\n# fail 0/);

	// The contract can fail: this entry point forgets the client's address.
	await app.write({
		'entry.js': blocks[1][2].replace(
			'handle(incoming, { getClientAddress })',
			'handle(incoming, {})'
		)
	});
	expect(
		(
			await run(process.execPath, ['--test', '--test-reporter=tap'], {
				cwd: app.directory,
				mayFail: true
			})
		).output
	).toMatch(/# pass 14\n# fail 1/);
});

describe('SvelteKit’s published adapters', async () => {
	const parent = await installOnDemand('published-adapters', PUBLISHED_ADAPTERS);
	try {
		symlinkSync(join(ROOT, 'packages/all'), join(parent, 'node_modules/@sveltejs/kit'), 'junction');
	} catch (error) {
		if (error.code !== 'EEXIST') throw error;
	}
	const published = (name) => join(parent, 'node_modules/@sveltejs', `adapter-${name}`, 'index.js');

	describe('adapter-node', async () => {
		const { default: theirs } = await import(published('node'));
		const start = ({ directory, env }) =>
			appAt(directory).start((port) => ({ ...env, ORIGIN: `http://127.0.0.1:${port}` }));
		testAdapter({ adapter: theirs(), parent, start }, { test, beforeAll, afterAll });
	});

	test('adapter-static builds a site with a fallback', async () => {
		const app = await createApp({
			from: 'e2e/conformance/apps/small',
			adapter: published('static'),
			adapterOptions: { fallback: '200.html', precompress: true },
			files: { 'src/routes/+layout.js': 'export const prerender = true;' }
		});
		onTestFinished(app.remove);
		await app.build();
		const host = await forTest(hostStatic(join(app.directory, 'build'), { fallback: '200.html' }));
		expect(await (await fetch(`${host.origin}/items/1`)).text()).toContain('<h1>Item 1</h1>');
		const page = await newPage(host.origin);
		await openStarted(page, '/items/2');
		await expectPage(page.locator('h1')).toHaveText('Item 2');
	});
});
