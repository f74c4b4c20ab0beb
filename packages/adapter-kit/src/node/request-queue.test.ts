import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { text as readText } from 'node:stream/consumers';
import { text } from '@kitlib/http';
import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createNodeHandler } from './handler.js';
import { createRequestQueue } from './request-queue.js';

/** Stops the clock, and gives a function that moves it by some milliseconds. */
function stopClock() {
	let now = 0;
	onTestFinished(vi.spyOn(process, 'uptime').mockImplementation(() => now / 1000).mockRestore);
	return (ms) => (now += ms);
}

/** How many of some heavy requests, all read at once, are answered in each turn of the event loop. */
async function answersByTurn(count, otherWork = 0) {
	const [spend, waitInQueue] = [stopClock(), createRequestQueue()];
	await waitInQueue().then(() => spend(5));
	await new Promise(setImmediate);
	const answered = [];
	for (let n = 0; n < count; n += 1) {
		void waitInQueue().then(() => {
			spend(5);
			answered.push(n);
		});
	}
	const turns = [];
	for (let before = 0; before < count; before = answered.length) {
		spend(otherWork);
		await new Promise(setImmediate);
		turns.push(answered.length - before);
	}
	expect(answered).toEqual([...answered.keys()]);
	return turns;
}

test('each request goes through all its steps before the next starts, in its own context', async () => {
	const spend = stopClock();
	const [waitInQueue, context] = [createRequestQueue(), new AsyncLocalStorage()];
	async function serve(cost) {
		let steps = '';
		async function request() {
			await waitInQueue();
			for (const step of [1, 2]) await (steps += context.getStore() + step);
			spend(cost);
		}
		await Promise.all(['a', 'b'].map((name) => context.run(name, request)));
		await new Promise(setImmediate);
		return steps;
	}
	const orders = [await serve(0.1), await serve(5), await serve(0.1), await serve(0.1)];
	expect(orders).toEqual(Array(4).fill('a1a2b1b2'));
});

test('the event loop turns between heavy requests, so that it can accept new connections', async () => {
	expect(await answersByTurn(4)).toEqual([1, 1, 1, 1]);
});

test('other work that fills each turn does not starve the requests', async () => {
	expect(await answersByTurn(30, 21)).toEqual([5, 5, 5, 5, 5, 5]);
});

test('a flood is answered in the turn that read it, but for a bounded rest', async () => {
	expect((await answersByTurn(1000)).slice(0, 2)).toEqual([744, 1]);
});

/** Starts a server whose app logs each step. `sendTogether` has it read some requests in one turn. */
async function serveLogging(setting, spend) {
	vi.stubEnv('KITLIB_REQUEST_QUEUE', setting);
	onTestFinished(() => void vi.unstubAllEnvs());
	let [events, arrivals] = [[], []];
	const handler = createNodeHandler({
		async handle(incoming) {
			const { id, steps, cost } = JSON.parse(incoming.header('x-work'));
			events.push(`${id} starts`);
			const body = incoming.method === 'POST' ? await incoming.request().text() : '';
			for (let step = 0; step < steps; step += 1) await spend(cost);
			return text(`${id}${body}`);
		}
	});
	const server = createServer((req, res) => {
		const { id } = JSON.parse(req.headers['x-work']);
		arrivals.push(id);
		res.once('prefinish', () => events.push(`${id} is written`));
		void handler(req, res);
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	onTestFinished(() => void server.close().closeAllConnections());

	return async function sendTogether(works) {
		[events, arrivals] = [[], []];
		const clients = [];
		while (clients.length < works.length) {
			clients.push(connect(server.address().port, '127.0.0.1'));
			await Promise.all([once(server, 'connection'), once(clients.at(-1), 'connect')]);
		}
		const answers = works.map(({ body, ...work }, id) => {
			const head = `host: a\r\nconnection: close\r\nx-work: ${JSON.stringify({ id, ...work })}`;
			clients[id].write(
				`${body ? 'POST' : 'GET'} / HTTP/1.1\r\n${head}\r\ncontent-length: ${body.length}\r\n\r\n${body}`
			);
			return readText(clients[id]).then((answer) => answer.split('\r\n\r\n')[1]);
		});
		return { bodies: await Promise.all(answers), events, arrivals };
	};
}

test.each(['on', 'off'])(
	'with KITLIB_REQUEST_QUEUE=%s, a response is written before a later request starts, however heavy',
	async (setting) => {
		const sendTogether = await serveLogging(setting, stopClock());
		const work = fc.record({
			steps: fc.nat(20),
			cost: fc.constantFrom(0, 0.1, 500),
			body: fc.constantFrom('', 'abc')
		});
		const property = fc.asyncProperty(
			fc.array(work, { minLength: 2, maxLength: 8 }),
			async (works) => {
				const { bodies, events, arrivals } = await sendTogether(works);
				expect(bodies).toEqual(works.map(({ body }, id) => `${id}${body}`));
				expect(events).toEqual(arrivals.flatMap((id) => [`${id} starts`, `${id} is written`]));
			}
		);
		await fc.assert(property, { seed: 1, numRuns: 30 });
	}
);

test.each([
	['on', ['the event loop goes on', 'the app starts']],
	['off', ['the app starts', 'the event loop goes on']]
])('KITLIB_REQUEST_QUEUE=%s decides whether a request waits', async (setting, expected) => {
	vi.stubEnv('KITLIB_REQUEST_QUEUE', setting);
	onTestFinished(() => void vi.unstubAllEnvs());
	const events = [];
	const handler = createNodeHandler({
		handle: async () => (events.push('the app starts'), text(''))
	});
	const server = createServer((req, res) => {
		setImmediate(() => events.push('the event loop goes on'));
		void handler(req, res);
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	onTestFinished(() => void server.close().closeAllConnections());
	await fetch(`http://127.0.0.1:${server.address().port}`);
	await expect.poll(() => events).toEqual(expected);
});

test('any other value of KITLIB_REQUEST_QUEUE is an error that says what is allowed', () => {
	vi.stubEnv('KITLIB_REQUEST_QUEUE', 'no');
	onTestFinished(() => void vi.unstubAllEnvs());
	expect(() => createNodeHandler({ handle: vi.fn() })).toThrow(
		'KITLIB_REQUEST_QUEUE is "no", but must be "on" or "off".'
	);
});
