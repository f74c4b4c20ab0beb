import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { launch, run } from '../support/processes.js';
import { ask, expectSignIn, forTest, holdRequest } from './probes.js';

/** Tests what the servers of Node and Bun have in common. `command()` gives how to start the built app. */
export function testLongRunningServer(start, command) {
	const newPage = useBrowser();
	const started = (env) => forTest(start(env));

	test('forms and cookies work over plain HTTP with no setting', async () => {
		await expectSignIn(await newPage((await started()).origin));
	});

	test('the origin and the address come from the settings, and bad headers are a 400', async () => {
		expect(
			(await ask(await started({ ORIGIN: 'https://fixed.example' }), '/facts?address')).json()
		).toMatchObject({ origin: 'https://fixed.example', address: '127.0.0.1' });
		const server = await started({
			PROTOCOL_HEADER: 'X-Proto',
			HOST_HEADER: 'x-host',
			PORT_HEADER: 'x-port',
			ADDRESS_HEADER: 'X-Forwarded-For',
			XFF_DEPTH: '2'
		});
		const headers = {
			'x-proto': 'https',
			'x-host': 'app.example',
			'x-port': '8443',
			'x-forwarded-for': 'false, 192.0.2.1, 192.0.2.2'
		};
		for (const bad of [
			{ 'x-proto': 'ftp' },
			{ 'x-host': 'a/b' },
			{ 'x-port': '-1' },
			{ 'x-forwarded-for': '192.0.2.2' }
		]) {
			expect(
				(await ask(server, '/facts?address', { headers: { ...headers, ...bad } })).status
			).toBe(400);
		}
		expect((await ask(server, '/facts?address', { headers })).json()).toMatchObject({
			origin: 'https://app.example:8443',
			address: '192.0.2.1'
		});
	});

	test.each([
		[undefined, 512 * 1024, true],
		['1K', 1024, true],
		['0', 2e6, false],
		['Infinity', 2e6, false]
	])('BODY_SIZE_LIMIT=%s takes %i bytes, and refuses more: %s', async (limit, size, refuses) => {
		const server = await started({ BODY_SIZE_LIMIT: limit });
		const post = async (length) =>
			(
				await ask(server, '/facts', {
					method: 'POST',
					body: Buffer.alloc(length),
					headers: { accept: '*/*' }
				})
			).json();
		expect([await post(size), await post(size + 1)]).toEqual([
			size,
			refuses ? { message: 'handled 413' } : size + 1
		]);
	});

	test.each([
		['PORT', 'http'],
		['ORIGIN', 'example.com'],
		['BODY_SIZE_LIMIT', '1 ton'],
		['XFF_DEPTH', '0'],
		['SHUTDOWN_TIMEOUT', '1.5']
	])('%s=%s stops the start', async (name, value) => {
		const [file, args, cwd] = command();
		const { status, output } = await run(file, args, {
			cwd,
			env: { HOST: '127.0.0.1', [name]: value },
			mayFail: true,
			timeout: 30_000
		});
		expect([status, output]).toEqual([
			1,
			expect.stringMatching(new RegExp(`^${name} is "${value}", but must be .+\n$`))
		]);
	});

	test('static files have ranges, ETags, brotli and gzip', async () => {
		const server = await started();
		const get = (headers) => ask(server, '/file.txt', { headers });
		expect(await get({ range: 'bytes=2-4' })).toMatchObject({
			status: 206,
			text: '234',
			headers: { 'content-range': 'bytes 2-4/33' }
		});
		expect((await get({ 'if-none-match': (await get()).headers.etag })).status).toBe(304);
		for (const coding of ['br', 'gzip']) {
			const response = await fetch(`${server.origin}/file.txt`, {
				headers: { 'accept-encoding': coding }
			});
			expect([response.headers.get('content-encoding'), await response.text()]).toEqual([
				coding,
				expect.stringMatching(/^0123456789 /)
			]);
		}
	});

	test('SOCKET_PATH is listened on, also when a dead server has left its file', async () => {
		const folder = mkdtempSync(join(tmpdir(), 'kitlib-socket-'));
		onTestFinished(() => rmSync(folder, { recursive: true }));
		const path = join(folder, 'app.sock');
		const [file, args, cwd] = command();
		for (const stale of [false, true]) {
			expect(existsSync(path)).toBe(stale);
			const { child, output } = launch(file, args, { cwd, env: { SOCKET_PATH: path } });
			onTestFinished(() => void child.kill('SIGKILL'));
			await expect.poll(output).toContain(`Listening on ${path}`);
			expect((await ask(path, '/')).text).toContain('nobody');
			child.kill('SIGKILL');
			await once(child, 'exit');
		}
	});

	test.each(['SIGTERM', 'SIGINT'])(
		'on %s it stops accepting, finishes its work, cleans up and ends',
		async (signal) => {
			const server = await started({ KEEP_ALIVE_TIMEOUT: '600', SHUTDOWN_TIMEOUT: '600' });
			const idle = connect(server.port, '127.0.0.1').on('error', () => {});
			idle.write('GET /file.txt HTTP/1.1\r\nhost: a\r\n\r\n');
			await once(idle, 'data');
			const held = await holdRequest(server);
			const ended = once(server.child, 'close');
			server.child.kill(signal);
			await expect
				.poll(() =>
					ask(server, '/').then(
						() => 'answered',
						(error) => error.code
					)
				)
				.toBe('ECONNREFUSED');
			expect(server.output()).not.toContain('cleaned up');
			held.finish();
			expect([await held.body, (await ended)[0]]).toEqual(['begun and finished', 0]);
			expect(server.output()).toContain(`cleaned up after ${signal}`);
		}
	);

	test('work that outlasts SHUTDOWN_TIMEOUT is cut off', async () => {
		const server = await started({ SHUTDOWN_TIMEOUT: '1' });
		const held = await holdRequest(server);
		const ended = once(server.child, 'close');
		server.child.kill('SIGTERM');
		await expect(held.body).rejects.toThrow();
		expect([(await ended)[0], server.output()]).toEqual([
			0,
			expect.stringContaining('cleaned up after SIGTERM')
		]);
	});
}
