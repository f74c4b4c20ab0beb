import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { connect } from './live-clients.js';
import { forTest } from './probes.js';

/** Sends a request, and reads none of its answer. */
function send({ port }, path) {
	const sent = request({ host: '127.0.0.1', port, path, agent: false }).on('error', () => {});
	sent.on('response', (response) => response.on('error', () => {}));
	onTestFinished(() => void sent.destroy());
	return sent.end();
}

async function openSocket(server, path) {
	const { socket } = connect(server, path);
	await once(socket, 'open');
	return socket;
}

const begun = (server, name) => expect.poll(server.output).toContain(`${name} began`);

/** Each starts one kind of slow work. The name is the one that the app prints for it. */
const WORK = [
	[
		'the close handler of an open socket',
		'close',
		(server) => openSocket(server, '/stopping?close')
	],
	[
		'the close handler of a socket that has just left',
		'close',
		async (server) => {
			(await openSocket(server, '/stopping?close')).close();
			await begun(server, 'close');
		}
	],
	[
		'a message handler',
		'message',
		async (server) => {
			(await openSocket(server, '/stopping?message')).send('save');
			await begun(server, 'message');
		}
	],
	[
		'the finally of an event stream',
		'finally',
		async (server) => {
			const [response] = await once(send(server, '/stopping?finally'), 'response');
			let received = '';
			response.on('data', (chunk) => (received += chunk));
			await expect.poll(() => received).toContain('ready');
		}
	],
	[
		'a request whose client has left',
		'request',
		async (server) => {
			const sent = send(server, '/stopping?request');
			await begun(server, 'request');
			sent.destroy();
		}
	],
	[
		'a streamed promise whose client has left',
		'streamed',
		async (server) => {
			const sent = send(server, '/stopping/page');
			await once(sent, 'response');
			sent.destroy();
		}
	]
];

/** Tests what a long-running server of the live app waits for when it stops. `start` takes its variables. */
export function testShutdownOrder(start) {
	const started = () => forTest(start({ SHUTDOWN_TIMEOUT: '600' }));

	async function expectToStop({ child }) {
		child.kill('SIGTERM');
		await expect.poll(() => child.exitCode).toBe(0);
	}

	test.each(WORK)('sveltekit:shutdown comes after %s', async (_, name, begin) => {
		const server = await started();
		await begin(server);
		await expectToStop(server);
		await expect.poll(server.output).toContain(`${name} found`);
		expect(server.output()).toContain(`${name} found the database open`);
	});

	test('a client that has stopped reading its event stream does not hold the shutdown', async () => {
		const server = await started();
		await once(send(server, '/stopping?flood'), 'response');
		// No event says that the buffers on the way are full.
		await delay(500);
		await expectToStop(server);
	});
}
