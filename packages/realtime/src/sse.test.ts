import { setTimeout as delay } from 'node:timers/promises';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { createChannels, createShutdown, formatEvent, sse } from './index.js';

/** Reads a stream as the HTML standard has browsers do. */
function parse(text) {
	const events = [];
	let fields = { data: [] };
	for (const line of text.split(/\r\n|\r|\n/)) {
		const [, name, value] = /^([^:]*):? ?(.*)$/s.exec(line);
		if (name === 'data') fields.data.push(value);
		else if (name) fields[name] = value;
		if (line) continue;
		if (fields.data.length > 0) events.push({ ...fields, data: fields.data.join('\n') });
		fields = { data: [] };
	}
	return events;
}

function reading(response) {
	const reader = response.body.getReader();
	return {
		cancel: () => reader.cancel(),
		next: async () => Buffer.from((await reader.read()).value ?? 'END').toString()
	};
}

test('any data arrives as one event, with only its line breaks changed', async () => {
	const unit = fc.constantFrom(
		'\r',
		'\n',
		'\r\n',
		' ',
		':',
		'event: forged',
		'data:',
		'id: 9',
		'\u2028',
		'ü'
	);
	const property = fc.property(fc.array(fc.string({ unit })), (texts) => {
		expect(parse(texts.map((data, id) => formatEvent({ event: 'e', id, data })).join(''))).toEqual(
			texts.map((data, id) => ({ event: 'e', id: `${id}`, data: data.replace(/\r\n?/g, '\n') }))
		);
	});
	await fc.assert(property, { seed: 6 });
});

test.each([
	[{ data: { a: '\n' } }, 'data: {"a":"\\n"}\n\n'],
	[{ data: null, id: 0 }, 'id: 0\ndata: null\n\n'],
	[{ event: 'changed' }, 'event: changed\ndata: \n\n'],
	[{ retry: 50 }, 'retry: 50\n\n']
])('%j is %j', (event, text) => expect(formatEvent(event)).toBe(text));

test.each([
	{ event: 'a\ndata: b' },
	{ id: '1\r' },
	{ id: '\0' },
	{ retry: '1\n' },
	'text',
	{ title: 'a note' },
	null
])('%j is refused', (event) => expect(() => formatEvent(event)).toThrow(/^An event/));

test('the source gets the last id, and the response is one that proxies pass on', async () => {
	const request = new Request('http://a/', {
		headers: { 'last-event-id': Buffer.from('ü7').toString('latin1') }
	});
	const response = sse(
		async function* ({ lastEventId }) {
			yield { data: lastEventId };
		},
		{ request, headers: { 'x-own': '1' } }
	);
	expect(Object.fromEntries(response.headers)).toEqual({
		'content-type': 'text/event-stream',
		'cache-control': 'no-cache, no-store, no-transform',
		'x-accel-buffering': 'no',
		'x-own': '1'
	});
	expect(await response.text()).toBe(':\n\ndata: ü7\n\n');
});

test('the source runs no further than the client has read', async () => {
	let made = 0;
	const client = reading(
		sse(async function* () {
			for (;;) yield { data: (made += 1) };
		})
	);
	for (let i = 0; i < 4; i += 1) await client.next();
	await delay(20);
	expect(made).toBeLessThanOrEqual(4);
	await client.cancel();
});

test('silence is filled with heartbeats, which do not pile up unread, and leave no timer', async () => {
	vi.useFakeTimers();
	const events = createChannels().subscribe('a');
	const client = reading(sse(() => events, { heartbeat: 100 }));
	await client.next();
	const second = client.next();
	await vi.advanceTimersByTimeAsync(100_000);
	expect(await second).toBe(':\n\n');
	events.close();
	expect([await client.next(), await client.next(), vi.getTimerCount()]).toEqual([
		':\n\n',
		'END',
		0
	]);
	vi.useRealTimers();
});

test.each(['cancel', 'abort', 'shutdown'])(
	'finally runs on %s, and that is no error',
	async (how) => {
		const waits = [
			(signal) => delay(1e6, null, { signal }),
			(signal) => createChannels().subscribe('quiet', { signal }).next(),
			() => {}
		];
		for (const wait of waits) {
			const [aborter, { shutdown, onShutdown }, onError, ended] = [
				new AbortController(),
				createShutdown(),
				vi.fn(),
				vi.fn()
			];
			async function* source({ signal }) {
				try {
					yield { data: 1 };
					await wait(signal);
					for (;;) yield { data: 2 };
				} finally {
					ended();
				}
			}
			const request = new Request('http://a/', { signal: aborter.signal });
			const client = reading(sse(source, { request, onShutdown, onError }));
			await client.next();
			await client.next();
			const waiting = client.next();
			await delay(1);
			({ cancel: client.cancel, abort: () => aborter.abort(), shutdown })[how]();
			await waiting;
			await expect.poll(() => ended.mock.calls.length).toBe(1);
			expect([await client.next(), onError.mock.calls, request.signal.aborted]).toEqual([
				'END',
				[],
				how === 'abort'
			]);
		}
	}
);

test('a source that fails is reported, and its stream ends without the error’s text', async () => {
	const onError = vi.fn();
	const response = sse(
		async function* () {
			yield { data: 1 };
			throw new Error('secret');
		},
		{ onError }
	);
	expect([await response.text(), onError.mock.calls]).toEqual([
		':\n\ndata: 1\n\n',
		[[new Error('secret')]]
	]);
});

test.each([Infinity, 2 ** 31, NaN, -1, '15s'])('a heartbeat of %s is refused', (heartbeat) => {
	expect(() => sse(async function* () {}, { heartbeat })).toThrow(
		`heartbeat is ${heartbeat}, but must be a number of milliseconds from 0 to 2147483647.`
	);
});
