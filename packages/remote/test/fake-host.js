// A server and a UI library for the tests of the browser's side. A test answers each request itself, in any order.
import { parse, stringify } from 'devalue';
import { onTestFinished, vi } from 'vitest';
import { createRemoteClient } from '../src/client/index.js';

/** The outcome of a call that returned `value`. */
export const result = (value) => ({ type: 'result', data: stringify(value) });

/** The outcome of a call that threw `error(status, message)`. */
export const failure = (status, message) => ({ type: 'error', status, error: { message } });

/** Runs everything that waits for no timer and no request. */
export const flush = () => new Promise((resolve) => setImmediate(resolve));

/** Moves the fake clock on. */
export async function advance(milliseconds = 0) {
	await flush();
	await vi.advanceTimersByTimeAsync(milliseconds);
	await flush();
}

/** Gives an object that says, at any later time, how a promise has ended. */
export function follow(promise) {
	const state = {};
	promise.then(
		(value) => Object.assign(state, { value }),
		(error) => Object.assign(state, { error })
	);
	return state;
}

/** Opens an event stream, which fails when its request is aborted, as a real one does. */
function openStream(respond, signal) {
	let controller;
	const body = new ReadableStream({ start: (given) => (controller = given) });
	signal.addEventListener('abort', () => controller.error(signal.reason));
	respond(new Response(body, { headers: { 'content-type': 'text/event-stream' } }));
	return {
		send(outcome) {
			controller.enqueue(new TextEncoder().encode(`data: ${JSON.stringify(outcome)}\n\n`));
			return flush();
		},
		end: () => (controller.close(), flush()),
		drop: () => (controller.error(new TypeError('terminated')), flush())
	};
}

function createNetwork() {
	const requests = [];
	const fetch = (url, init) =>
		new Promise((resolve, reject) => {
			init.signal?.addEventListener('abort', () => reject(init.signal.reason));
			const text = typeof init.body === 'object' ? init.body.get('json') : init.body;
			const json = text && JSON.parse(text);
			requests.push({
				...init,
				url,
				json,
				argument: (revivers) => parse(json.data, revivers),
				respond: (response) => (resolve(response), flush()),
				answer: (reply) => (resolve(Response.json(reply)), flush()),
				fail: () => (reject(new TypeError('Failed to fetch')), flush()),
				stream: () => openStream(resolve, init.signal)
			});
		});
	return { requests, fetch };
}

/** As in Svelte, an effect reruns in a microtask, and a subscription ends a microtask after its last reader. */
function createReactivity() {
	let running;

	function createSubscriber(start) {
		const readers = new Set();
		let stop;
		function stopIfUnread() {
			if (readers.size > 0) return;
			stop?.();
			stop = undefined;
		}
		return () => {
			const reader = running;
			if (!reader) return;
			readers.add(reader);
			reader.cleanUps.push(() => (readers.delete(reader), queueMicrotask(stopIfUnread)));
			stop ??= start(() => readers.forEach((one) => one.schedule()));
		};
	}

	/** Runs `read` now and after each change to what it read. `seen` lists what it returned. */
	function effect(read) {
		const seen = [];
		let scheduled = false;
		const cleanUp = () => reader.cleanUps.splice(0).forEach((end) => end());
		const reader = {
			cleanUps: [],
			schedule() {
				scheduled = true;
				queueMicrotask(() => scheduled && run());
			}
		};
		function run() {
			scheduled = false;
			cleanUp();
			running = reader;
			seen.push(read());
			running = undefined;
		}
		run();
		return { seen, stop: () => ((scheduled = false), cleanUp()) };
	}

	return { createSubscriber, effect };
}

/** Makes a client on a fake network and a fake clock. `options` are added to its host. */
export function setUp(options = {}) {
	vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
	onTestFinished(() => {
		vi.useRealTimers();
		vi.unstubAllGlobals();
		vi.restoreAllMocks();
	});
	const { requests, fetch } = createNetwork();
	const { createSubscriber, effect } = createReactivity();
	const host = { path: '/remote', fetch, createSubscriber, ...options };
	return { remote: createRemoteClient(host), host, requests, effect };
}
