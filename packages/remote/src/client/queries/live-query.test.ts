import { expect, test, vi } from 'vitest';
import { advance, failure, flush, follow, result, setUp } from '../../../test/fake-host.js';

/** A live query that a component shows. Its first request has been sent. */
async function shownLiveQuery(options) {
	const kit = setUp(options);
	const events = new EventTarget();
	vi.stubGlobal('addEventListener', events.addEventListener.bind(events));
	vi.stubGlobal('removeEventListener', events.removeEventListener.bind(events));
	vi.stubGlobal('navigator', { onLine: true });
	// The middle of the random spread, so that each pause has its nominal length.
	vi.spyOn(Math, 'random').mockReturnValue(0.5);
	function setOnline(onLine) {
		navigator.onLine = onLine;
		events.dispatchEvent(new Event(onLine ? 'online' : 'offline'));
		return flush();
	}
	const query = kit.remote.query_live('m/live')();
	const view = kit.effect(() => query.current);
	await flush();
	return { ...kit, query, view, setOnline };
}

/** The same, once its stream has brought the value `first`. */
async function connected() {
	const kit = await shownLiveQuery();
	const stream = kit.requests[0].stream();
	await stream.send(result('first'));
	return { ...kit, stream };
}

const unavailable = (request) => request.respond(new Response('', { status: 503 }));

test('each new value is shown, and a repeat is not', async () => {
	const { query, view, stream } = await connected();
	for (const value of [[1], [1], [2]]) await stream.send(result(value));
	expect(view.seen).toEqual([undefined, 'first', [1], [2]]);
	expect([query.connected, query.done, query.loading]).toEqual([true, false, false]);
});

test('a value from the rendered page is shown while it connects', async () => {
	const { view, requests } = await shownLiveQuery({ seeds: { 'm/live/': result('rendered') } });
	await requests[0].stream().send(result('live'));
	expect(view.seen).toEqual(['rendered', 'live']);
});

test.each([
	['the server says it is done', (stream) => stream.send({ type: 'done' }).then(stream.end), false],
	['the stream just ends', (stream) => stream.end(), true],
	['the connection breaks', (stream) => stream.drop(), true]
])('when %s, the value stays, and it connects again: $2', async (_, end, again) => {
	const { query, stream, requests } = await connected();
	await end(stream);
	expect([query.current, query.error, query.connected]).toEqual(['first', undefined, false]);
	await advance(60_000);
	expect([query.done, requests.length]).toEqual([!again, again ? 2 : 1]);
});

test('the pause doubles up to 30 s, and is short again after a value', async () => {
	const { stream, requests } = await connected();
	async function expectPause(milliseconds) {
		const before = requests.length;
		await advance(milliseconds - 1);
		expect(requests.length).toBe(before);
		await advance(1);
		expect(requests.length).toBe(before + 1);
	}
	await stream.drop();
	await expectPause(250);
	for (const pause of [500, 1000, 2000, 4000, 8000, 16_000, 30_000, 30_000]) {
		await requests.at(-1).fail();
		await expectPause(pause);
	}
	const next = requests.at(-1).stream();
	await next.send(result('back'));
	await next.drop();
	await expectPause(250);
});

test.each([
	['a 503', unavailable, { status: undefined, done: false, requests: 3 }],
	['a 403', (request) => request.answer(failure(403, '')), { status: 403, done: true, requests: 2 }]
])('after %s to a new connection: $2', async (_, answer, expected) => {
	const { query, stream, requests } = await connected();
	await stream.drop();
	await advance(250);
	await answer(requests[1]);
	await advance(60_000);
	const { error, done, current } = query;
	expect({ status: error?.status, done, requests: requests.length }).toEqual(expected);
	expect(current).toBe('first');
});

test('a first connection that fails is an error until a later one works', async () => {
	const { query, requests } = await shownLiveQuery();
	const awaited = follow(query);
	await requests[0].fail();
	expect([awaited.error.message, query.loading]).toEqual(['Failed to fetch', false]);
	await advance(250);
	await requests[1].stream().send(result('up'));
	expect([query.error, await query]).toEqual([undefined, 'up']);
});

test('going offline drops the connection, and coming back opens one at once', async () => {
	const { query, requests, setOnline } = await connected();
	await setOnline(false);
	expect([requests[0].signal.aborted, query.connected]).toEqual([true, false]);
	await advance(29_000);
	expect(requests.length).toBe(1);
	await setOnline(true);
	await requests[1].stream().send(result('back'));
	expect([query.current, query.connected]).toEqual(['back', true]);
});

test('it disconnects after its last reader, and connects for a new one', async () => {
	const { query, view, effect, requests } = await connected();
	view.stop();
	await advance(60_000);
	expect(requests.map(({ signal }) => signal.aborted)).toEqual([true]);
	effect(() => query.current);
	await flush();
	expect(requests.map(({ signal }) => signal.aborted)).toEqual([true, false]);
});

test('it stops trying again once it has no reader', async () => {
	const { view, stream, requests } = await connected();
	await stream.drop();
	view.stop();
	await advance(60_000);
	expect(requests.length).toBe(1);
});

test.each([
	['resolves with the first value', (request) => request.stream().send(result('new')), 'value'],
	['rejects if the server cannot be reached', (request) => request.fail(), 'error']
])('reconnect() keeps the old value meanwhile, and %s', async (_, answer, outcome) => {
	const { query, requests } = await connected();
	const reconnected = follow(query.reconnect());
	await flush();
	expect([requests[0].signal.aborted, query.loading, await query]).toEqual([true, false, 'first']);
	expect(reconnected).toStrictEqual({});
	await answer(requests[1]);
	expect(Object.keys(reconnected)).toEqual([outcome]);
});

test("a command's answer can bring a value and ask for a new connection", async () => {
	const { remote, query, requests } = await connected();
	remote.command('m/save')().updates(query);
	await flush();
	const updates = { 'm/live/': { type: 'reconnect', first: result('saved') } };
	await requests[1].answer({ ...result(), updates });
	expect([query.current, requests[0].signal.aborted]).toEqual(['saved', true]);
	expect(requests[2].url).toBe('/remote/m/live');
});

test('a slow loop gets only the newest value, keeps the connection, and ends with it', async () => {
	const { query, view, stream } = await connected();
	const loop = query[Symbol.asyncIterator]();
	expect((await loop.next()).value).toBe('first');
	view.stop();
	await advance(1000);
	for (const value of ['skipped', 'newest']) await stream.send(result(value));
	expect((await loop.next()).value).toBe('newest');
	const last = follow(loop.next());
	await stream.send({ type: 'done' });
	expect(last.value.done).toBe(true);
});
