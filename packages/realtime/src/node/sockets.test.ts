import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { connect as connectTo } from 'node:net';
import { text } from 'node:stream/consumers';
import { error } from '@kitlib/http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { upgradeSocket } from '../index.js';
import { upgradeListener } from './index.js';

async function host(socket, options) {
	const server = createServer(async (req, res) => res.end(`ordinary ${await text(req)}`));
	const listener = upgradeListener((incoming, upgrade) =>
		incoming.url.endsWith('/other')
			? undefined
			: upgradeSocket(incoming.request(), socket, { upgrade, log() {}, ...options })
	);
	await once(server.on('upgrade', listener).listen(0, '127.0.0.1'), 'listening');
	onTestFinished(() => void server.close().closeAllConnections());
	const { port } = server.address();
	function connect(path = '/', given = {}) {
		const client = new WebSocket(`ws://127.0.0.1:${port}${path}`, given).on('error', () => {});
		onTestFinished(() => client.terminate());
		return client;
	}
	return { server, port, connect };
}

test('it works on a plain Node server, and refuses with a response', async () => {
	const { connect, port } = await host({
		upgrade: ({ url }) => url.searchParams.get('name') ?? error(401, 'Who?'),
		open: (peer) => peer.send({ hello: peer.data })
	});
	expect(
		`${(await once(connect('/?name=Ada', { origin: `http://127.0.0.1:${port}` }), 'message'))[0]}`
	).toBe('{"hello":"Ada"}');
	const [, refusal] = await once(connect(), 'unexpected-response');
	expect([refusal.statusCode, await text(refusal)]).toEqual([401, 'Who?']);
	expect(
		(await once(connect('/?name=Ada', { origin: 'null' }), 'unexpected-response'))[1].statusCode
	).toBe(403);
});

test('a POST that offers HTTP/2 is an ordinary request, and another listener keeps its sockets', async () => {
	const { connect, port, server } = await host({});
	const sent = request({
		port,
		host: '127.0.0.1',
		method: 'POST',
		headers: { connection: 'Upgrade', upgrade: 'h2c' }
	});
	expect(await text((await once(sent.end('body'), 'response'))[0])).toBe('ordinary body');
	expect(await text((await once(connect('/other'), 'unexpected-response'))[1])).toBe('ordinary ');
	new WebSocketServer({ server }).on('connection', (socket) => socket.send('theirs'));
	expect(`${(await once(connect('/other'), 'message'))[0]}`).toBe('theirs');
});

const OFFER = 'GET / HTTP/1.1\r\nhost: a\r\nconnection: Upgrade\r\nupgrade: h2c\r\n\r\n';

function keptConnection(port) {
	const client = connectTo(port, '127.0.0.1');
	onTestFinished(() => void client.destroy());
	let received = '';
	client.on('data', (chunk) => (received += chunk));
	return { client, answers: () => received.split('ordinary').length - 1 };
}

test('requests that offer HTTP/2 leave nothing behind on their connection', async () => {
	const { port, server } = await host({});
	const accepted = [];
	server.on('connection', (socket) => accepted.push(socket.once('close', () => {})));
	const { client, answers } = keptConnection(port);
	async function listenersAfter(count) {
		while (answers() < count) {
			client.write(OFFER);
			await once(client, 'data');
		}
		const [socket] = accepted;
		return socket.eventNames().map((name) => [name, socket.listenerCount(name)]);
	}
	expect(await listenersAfter(2)).toEqual(await listenersAfter(50));
	expect(accepted).toHaveLength(1);
});

test('a request that offers HTTP/2 waits for the one that was sent before it', async () => {
	const { client, answers } = keptConnection((await host({})).port);
	client.write(`GET / HTTP/1.1\r\nhost: a\r\n\r\n`.repeat(2) + OFFER.repeat(3));
	await expect.poll(answers).toBe(5);
});

test('a client that does not read is closed before much is held for it', async () => {
	const close = vi.fn();
	let most = 0;
	const { connect } = await host({
		maxBufferedSize: '1M',
		close,
		open(peer) {
			for (let i = 0; i < 1000; i += 1) peer.send(new Uint8Array(100_000));
			most = peer.bufferedAmount;
		}
	});
	const [code] = await once(connect(), 'close');
	expect([code, close.mock.calls.map(([, why]) => why.code), most < 1.2e6]).toEqual([
		1013,
		[1013],
		true
	]);
});

test('reading pauses while many messages are being handled, and none is lost', async () => {
	const { promise, resolve } = Promise.withResolvers();
	let begun = 0;
	const { connect } = await host({ message: () => ((begun += 1), promise) });
	const client = connect();
	await once(client, 'open');
	for (let i = 0; i < 400; i += 1) client.send(new Uint8Array(100_000));
	await expect.poll(() => begun).toBeGreaterThan(9);
	await once(connect(), 'open');
	expect(begun).toBeLessThan(15);
	resolve();
	await expect.poll(() => begun).toBe(400);
});

test('a client that stops answering pings is closed', async () => {
	vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
	onTestFinished(() => void vi.useRealTimers());
	const close = vi.fn();
	const client = (await host({ close })).connect('/', { autoPong: false });
	await once(client, 'open');
	vi.advanceTimersByTime(60_000);
	await once(client, 'close');
	await expect.poll(() => close.mock.calls[0]?.[1].code).toBe(1006);
});

test('a long reason is cut between characters', async () => {
	const { connect } = await host({ open: (peer) => peer.close(4000, '文'.repeat(100)) });
	expect((await once(connect(), 'close')).map(String)).toEqual(['4000', '文'.repeat(41)]);
});
