import { once } from 'node:events';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { appAt, createApp, writeFiles } from '../support/apps.js';
import { expectPage, openStarted, useBrowser } from '../support/browser.js';
import { start as startBun } from './bun-runtime.js';
import { connect, enterRoom, listen, LIVE_APP, logOf, publishOn, upload } from './live-clients.js';
import { ask, forTest } from './probes.js';
import { testShutdownOrder } from './shutdown-order.js';
import { parent, WORKER, wranglerDev } from './wrangler.js';

const newPage = useBrowser();
const api = createServer((req, res) => res.end(`${req.headers.cookie}`)).listen(0, '127.0.0.2');
await once(api, 'listening');
afterAll(() => void api.close().closeAllConnections());
const ENV = { API: `http://127.0.0.2:${api.address().port}` };

const HOSTS = {
	dev: { start: (app) => app.dev(ENV) },
	preview: { start: (app) => app.preview(ENV) },
	node: { start: (app, env) => app.start({ ...ENV, ...env }) },
	bun: { adapter: 'bun', start: (app, env) => startBun(app.directory, { ...ENV, ...env }) },
	cloudflare: {
		adapter: 'cloudflare',
		parent,
		files: { 'wrangler.json': JSON.stringify(WORKER) },
		start: (app) => wranglerDev(app.directory, ['dev'], { ...ENV, BODY_SIZE_LIMIT: '512K' })
	}
};

/** The first name has its accent as a character of its own, as macOS tools write it. */
const FILES = {
	'static/cafe\u0301.pdf': 'menu',
	'static/large.bin': 'a'.repeat(300_000),
	'src/lib/imported.txt': 'a'.repeat(1000),
	'src/routes/read/+server.js': `import { read } from '$app/server';
		import file from '$lib/imported.txt?url';
		export const GET = () => read(file);`,
	'src/routes/menu/+page.js': 'export const prerender = true;',
	'src/routes/menu/+page.svelte': '<a href="/caf\u00e9.pdf">menu</a>'
};

const as = (user) => ({ headers: { cookie: `user=${user}` } });
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };

describe.each(Object.keys(HOSTS))('on %s', (host) => {
	const { start, ...setup } = HOSTS[host];
	let app;
	let server;
	beforeAll(async () => {
		app = await createApp({ from: LIVE_APP, ...setup, files: { ...FILES, ...setup.files } });
		if (host !== 'dev') await app.build();
		server = await start(app);
	});
	afterAll(async () => {
		await server?.stop();
		await app.remove();
	});
	const post = (path, body, headers) =>
		fetch(server.origin + path, {
			method: 'POST',
			body,
			redirect: 'manual',
			headers: { origin: server.origin, accept: 'application/json', ...headers }
		});

	test('uploads reach endpoints and actions under the route’s own limit', async () => {
		const data = new FormData();
		data.append('title', 'ü');
		data.append('file', new File([new Uint8Array(3e6)], '報告 "1".bin'));
		expect(await (await post('/upload/api', data)).json()).toEqual([
			'title 2',
			'報告 "1".bin 3000000'
		]);
		expect((await (await post('/upload', data)).json()).data).toContain('.bin 3000000');
		const put = (size) => ask(server, '/upload/small', { method: 'PUT', body: Buffer.alloc(size) });
		expect([(await put(1000)).text, (await put(1001)).status]).toEqual(['1000', 413]);
		expect((await post('/webhook', new Uint8Array(600_000))).status).toBe(413);
	});

	test('a file that is too large is a 413 and one that is cut short a 400, each with its reason', async () => {
		const body = '--b\r\ncontent-disposition: form-data; name="f"; filename="x"\r\n\r\n12345';
		const answer = async (path) => {
			const response = await post(path, body, {
				'content-type': 'multipart/form-data; boundary=b'
			});
			return [response.status, (await response.json()).message];
		};
		expect(await answer('/upload/api?max=4')).toEqual([413, 'The file "x" is larger than 4 bytes']);
		expect(await answer('/upload/api')).toEqual([400, 'The body ended early']);
	});

	test('an event stream gets messages and heartbeats, and ends with its client or its error', async () => {
		const stream = await listen(server, 'news', { 'last-event-id': '6', cookie: 'user=ada' });
		await publishOn(server, 'news', 'a\n\nevent: forged');
		await expect.poll(stream.data).toEqual(['6 ada', 'a', '', 'event: forged']);
		await expect.poll(stream.text).toMatch(/forged\n\n:\n\n/);
		stream.leave();
		await expect.poll(() => logOf(server, 'streams ended')).toContain('news');

		const failing = await listen(server, 'faulty');
		await publishOn(server, 'faulty', 'fail');
		expect(await failing.ended).toBe(true);
		expect(await logOf(server, 'errors')).toContain('faulty failed');
		expect(await logOf(server, 'streams ended')).toContain('faulty');
	});

	test('a socket has the request’s cookies and locals, and carries text, bytes and channels', async () => {
		const ada = await enterRoom(server, 'one?copy', {
			...as('ada'),
			protocols: ['other', 'chat'],
			origin: server.origin
		});
		const [bob, stream] = [await enterRoom(server, 'one'), await listen(server, 'one')];
		expect([ada.socket.protocol, (await ada.upgraded).headers['set-cookie']]).toEqual([
			'chat',
			[expect.stringContaining('room=one')]
		]);
		for (const message of ['ü', Uint8Array.of(0, 255), 'shout']) ada.socket.send(message);
		await expect.poll(() => ada.messages).toEqual(['hello ada', 'ü', [0, 255], '{"shouted":true}']);
		await expect
			.poll(() => [bob.messages[1], stream.data()[1]])
			.toEqual(['{"shouted":true}', '{"shouted":true}']);
		ada.socket.close(4000);
		expect(await ada.closed).toBe(4000);
		await expect.poll(() => logOf(server, 'sockets closed')).toEqual(['one 4000']);
	});

	test.each([
		['bye', 4001],
		['fail', 1011],
		['large', 1009]
	])('the message %s closes a socket with %i', async (room, code) => {
		const client = await enterRoom(server, room);
		client.socket.send(room === 'large' ? 'ü'.repeat(513) : room);
		expect(await client.closed).toBe(code);
		await expect.poll(() => logOf(server, 'sockets closed')).toContain(`${room} ${code}`);
		expect((await logOf(server, 'errors')).includes(`${room} failed`)).toBe(room === 'fail');
	});

	test('streams and sockets run in the AsyncLocalStorage of their request', async () => {
		await ask(server, '/context', as('ada'));
		const { socket } = connect(server, '/context', as('bob'));
		await once(socket, 'open');
		socket.send('hello');
		socket.close();
		await expect
			.poll(() => logOf(server, 'contexts'))
			.toEqual(['first event ada', 'later event ada', 'open bob', 'message bob', 'close bob']);
	});

	test('an upgrade is refused by its origin, its route, a hook or a guard', async () => {
		const status = async (...args) => (await connect(server, ...args).refused).statusCode;
		expect(await status('/rooms/a', { origin: 'https://other.example' })).toBe(403);
		expect(await status('/rooms/locked')).toBe(423);
		expect(await status('/rooms/a?veto')).toBe(451);
		expect(await status('/admin/api', as('ada'))).toBe(403);
		expect(await status('/nowhere')).toBe(404);
		expect((await ask(server, '/rooms/a')).status).toBe(426);
		const { messages } = connect(server, '/admin/api', as('root'));
		await expect.poll(() => messages).toEqual(['["app","private","admin"]']);
	});

	test('guards run outermost first, and no spelling, reroute or kind of request gets round them', async () => {
		const paths = [
			'/admin',
			'/%61dmin',
			'/alias',
			'/admin/plain',
			'/admin/api',
			'/alias/api',
			'/inside?url=/admin/api'
		];
		paths.push('/admin/__data.json', '/admin/__data.json?x-sveltekit-invalidated=010');
		for (const path of paths) {
			expect((await ask(server, path, as('root'))).text, path).toContain('classified');
			expect((await ask(server, path, as('ada'))).text, path).toContain('Admins only');
			for (const options of [as('ada'), {}])
				expect((await ask(server, path, options)).text, path).not.toContain('classified');
		}
		const action = async (user) =>
			(await post('/admin', 'a=1', { ...FORM, cookie: user && `user=${user}` })).json();
		expect([await action('root'), await action('ada'), await action('')]).toMatchObject([
			{ type: 'success' },
			{ type: 'error', error: { message: 'Admins only' } },
			{ type: 'redirect', location: '/' }
		]);
		expect(new Set(await logOf(server, 'admin loads'))).toEqual(new Set(['root']));
		expect((await ask(server, '/admin', as('root'))).text).toMatch(
			/classified app,private,admin.*transformed/s
		);
		expect(await ask(server, '/admin', as('ada'))).toMatchObject({
			status: 403,
			headers: { 'x-private': 'seen' },
			text: expect.stringMatching(/<nav>.*403 Admins only/s)
		});
	});

	test('a navigation asks the guard, even with no server load or after a preload', async () => {
		const page = await newPage(server.origin);
		const signIn = (value) =>
			page.context().addCookies([{ name: 'user', value, url: server.origin }]);
		const visit = async (link, heading) => {
			await page.getByRole('link', { name: link }).click();
			await expectPage(page.locator('h1')).toHaveText(heading);
		};
		await openStarted(page, '/');
		await page.evaluate(() => (window.plainLoads = 0));
		await signIn('ada');
		await visit('plain', '403 Admins only');
		await signIn('root');
		await visit('admin', /^classified app/);
		await signIn('ada');
		await visit('admin', '403 Admins only');
		await signIn('root');
		await visit('home', 'home');

		await page.evaluate(() => document.body.setAttribute('data-sveltekit-preload-data', 'hover'));
		await page.getByRole('link', { name: 'plain' }).hover();
		await page.waitForFunction(() => window.plainLoads === 1);
		await signIn('ada');
		await visit('plain', '403 Admins only');
		expect(await page.evaluate(() => window.plainLoads)).toBe(1);
	});

	test('csrf = false exempts the endpoint, and not the page beside it or another endpoint', async () => {
		const foreign = { ...FORM, origin: 'https://other.example' };
		expect(await (await post('/webhook', 'a=1', foreign)).text()).toBe('got a=1');
		expect((await post('/webhook', 'a=1', { ...foreign, accept: 'text/html' })).status).toBe(403);
		expect((await post('/upload/api', 'a=1', foreign)).status).toBe(403);
	});

	test('a static file with a decomposed name is found as people type it', async () => {
		for (const path of ['/caf%C3%A9.pdf?a', '/cafe%CC%81.pdf', '/inside?url=/caf%C3%A9.pdf'])
			expect(await (await fetch(server.origin + path)).text(), path).toBe('menu');
	});

	test('forwardCredentials passes the named cookie to the listed origin', async () => {
		expect(
			(await ask(server, `/inside?url=${ENV.API}`, { headers: { cookie: 'other=1; user=ada' } }))
				.text
		).toBe('user=ada');
	});

	test('a browser opens both, and an EventSource comes back with its last id', async () => {
		const page = await newPage(server.origin);
		await openStarted(page, '/');
		await page.evaluate(() => {
			window.seen = [];
			const source = new EventSource('/events?channel=browser');
			const socket = new WebSocket(`ws://${location.host}/rooms/mine`);
			for (const [from, name] of [
				[source, 'ready'],
				[source, 'message'],
				[socket, 'message']
			]) {
				from.addEventListener(name, ({ data }) => window.seen.push(data));
			}
		});
		const seen = () => page.evaluate(() => window.seen);
		await expect.poll(seen).toHaveLength(2);
		for (const message of ['a\nb', 'fail']) await publishOn(server, 'browser', message);
		await expect.poll(async () => (await seen()).slice(2)).toEqual(['a\nb', '7 undefined']);

		if (host !== 'dev') return;
		await app.write({ 'src/routes/+page.svelte': '<h1>swapped</h1>' });
		await expectPage(page.locator('h1')).toHaveText('swapped');
		expect(await seen()).toHaveLength(4);
	});

	if (host === 'node') {
		test('enhance reports progress, and cancels', async () => {
			const page = await newPage(server.origin);
			const send = async (path) => {
				await openStarted(page, path);
				await page.setInputFiles('input', {
					name: 'é.bin',
					mimeType: 'image/png',
					buffer: Buffer.alloc(30e6)
				});
				await page.getByText('send').click();
			};
			await send('/upload');
			await expectPage(page.locator('h1')).toHaveText('é.bin 30000000');
			await expectPage(page.locator('output')).toHaveText('all');
			await send('/upload?pause=300');
			await expectPage(page.locator('output')).toHaveText('some');
			await page.getByText('cancel').click();
			await expect
				.poll(() => logOf(server, 'errors'))
				.toContain('The client left before its request body had come.');
			await expectPage(page.locator('h1')).toHaveText('nothing');
		});

		test('a body that stalls is a 408', async () => {
			const impatient = await forTest(start(app, { BODY_TIMEOUT: '1' }));
			const options = { method: 'PUT', body: 'a', headers: { 'content-length': '2' } };
			expect((await ask(impatient, '/upload/small', options)).status).toBe(408);
		});
	}

	if (host !== 'node' && host !== 'bun') return;

	test('a gigabyte to a slow consumer grows the server by under 100 MB', async () => {
		const fresh = await forTest(start(app));
		const memory = (name) =>
			Number(
				new RegExp(`${name}:\\s*(\\d+)`).exec(
					readFileSync(`/proc/${fresh.child.pid}/status`, 'utf8')
				)[1]
			) * 1024;
		await upload(fresh, '/upload/api', 1);
		const before = memory('VmRSS');
		expect(await upload(fresh, '/upload/api?pause=5', 1024)).toBe(`["zeros ${2 ** 30}"]`);
		expect(memory('VmHWM') - before).toBeLessThan(100e6);
	});

	test('files are whole or an error after the build is replaced', async () => {
		const copy = appAt(join(app.directory, 'copy'));
		const client = join(copy.directory, 'build/client');
		cpSync(join(app.directory, 'build'), join(copy.directory, 'build'), { recursive: true });
		const running = await forTest(start(copy));
		const { etag } = (await ask(running, '/large.bin')).headers;
		expect((await ask(running, '/read')).text).toHaveLength(1000);

		rmSync(client, { recursive: true });
		await writeFiles(client, { 'large.bin': 'b'.repeat(200_000) });
		expect((await ask(running, '/read')).status).toBe(500);
		const revisit = () => ask(running, '/large.bin', { headers: { 'if-none-match': etag } });
		await expect.poll(async () => (await revisit()).status).not.toBe(503);
		const { status, text } = await revisit();
		expect([status, text.length, text[0]]).toEqual([200, 200_000, 'b']);
	});

	testShutdownOrder((env) => start(app, env));

	test('a shutdown ends streams and sockets in order, without waiting for its timeout', async () => {
		const stopping = await forTest(start(app, { SHUTDOWN_TIMEOUT: '600' }));
		const [client, stream] = [await enterRoom(stopping, 'last'), await listen(stopping, 'last')];
		const exited = once(stopping.child, 'exit');
		stopping.child.kill('SIGTERM');
		expect([await client.closed, await stream.ended, (await exited)[0]]).toEqual([1001, true, 0]);
	});
});
