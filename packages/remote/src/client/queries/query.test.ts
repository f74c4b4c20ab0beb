import { describe, expect, test, vi } from 'vitest';
import { advance, failure, flush, follow, result, setUp } from '../../../test/fake-host.js';
import { payloadOf } from '../../wire.js';

/** A query that a component shows, and whose first request has been answered with `value`. */
async function shownQuery(value, options) {
	const kit = setUp(options);
	const get = kit.remote.query('m/get');
	const query = get();
	const view = kit.effect(() => query.current);
	await kit.requests[0].answer(result(value));
	return { ...kit, get, query, view };
}

describe('caching', () => {
	test('a query is sent when it is first read, and only once', async () => {
		const { remote, requests } = setUp();
		const query = remote.query('m/get')();
		await flush();
		expect(requests).toEqual([]);
		expect([query.loading, query.ready, query.current]).toEqual([true, false, undefined]);
		const awaited = follow(query);
		await requests[0].answer(result(new Date(5)));
		expect(awaited).toEqual({ value: new Date(5) });
		expect([query.loading, query.ready, query.current]).toEqual([false, true, new Date(5)]);
		expect(requests).toMatchObject([{ method: 'GET', url: '/remote/m/get' }]);
	});

	test('equal arguments share a query, and others do not', () => {
		const { remote } = setUp();
		const get = remote.query('m/get');
		expect(get({ a: 1, b: 2 }) === get({ b: 2, a: 1 })).toBe(true);
		expect(get(1) === get('1')).toBe(false);
		expect(get(1) === remote.query('m/other')(1)).toBe(false);
	});

	test.each([
		['stays while it is shown', { shown: true, loading: false }, 'old'],
		['is dropped once nothing shows it', { shown: false, loading: false }, undefined],
		['stays for a page that is still loading', { shown: false, loading: true }, 'old']
	])('a result %s', async (_, { shown, loading }, expected) => {
		const { get, view, requests } = await shownQuery('old', { isLoading: () => loading });
		if (!shown) view.stop();
		await advance(1000);
		expect([get().current, requests.length]).toEqual([expected, expected ? 1 : 2]);
	});

	test('a result that was kept for a loading page is dropped after it', async () => {
		const { get, view, host } = await shownQuery('old', { isLoading: () => true });
		view.stop();
		await advance(1000);
		host.isLoading = () => false;
		await advance(1000);
		expect(get().current).toBe(undefined);
	});

	test('a result from the rendered page is used once, with no request', async () => {
		const { remote, requests } = setUp({ seeds: { 'm/get/': result('rendered') } });
		const get = remote.query('m/get');
		expect([get().current, get().loading, await get()]).toEqual(['rendered', false, 'rendered']);
		expect(requests).toEqual([]);
		await advance();
		expect([get().current, requests.length]).toEqual([undefined, 1]);
	});

	test('an error from the rendered page is thrown, with no request', async () => {
		const { remote, requests } = setUp({ seeds: { 'm/get/': failure(404, 'Gone') } });
		const query = remote.query('m/get')();
		await expect(query.then()).rejects.toMatchObject({ status: 404, body: { message: 'Gone' } });
		expect([query.error.status, query.ready, requests]).toEqual([404, false, []]);
	});

	test('refreshAll loads the queries that are shown, and drops the rest', async () => {
		const { remote, get, view, requests } = await shownQuery('old');
		const unshown = get('unshown');
		unshown.set('old');
		await advance();
		const refreshed = follow(remote.refreshAll());
		await flush();
		expect([requests.length, refreshed]).toEqual([2, {}]);
		await requests[1].answer(result('new'));
		expect(refreshed).toStrictEqual({ value: undefined });
		expect([view.seen.at(-1), unshown.current]).toEqual(['new', undefined]);
	});

	test('refreshAll does not reject when a query fails', async () => {
		const { remote, query, requests } = await shownQuery('old');
		const refreshed = follow(remote.refreshAll());
		await requests[1].fail();
		expect(refreshed).toStrictEqual({ value: undefined });
		expect(query.error).toBeInstanceOf(TypeError);
	});

	test('an invalidated query that is called again is not also loaded by revalidate', async () => {
		const { remote, get, requests, host } = await shownQuery('old', { seeds: {} });
		remote.invalidate();
		expect([requests.length, host.seeds]).toEqual([1, undefined]);
		get();
		expect(requests.length).toBe(2);
		await remote.revalidate();
		expect(requests.length).toBe(2);
	});
});

describe('races', () => {
	// Request 0 is under way, and awaited, before the first step. Request N is answered with `vN`.
	test.each([
		// steps, current, loading, has an error, what the first `await` got
		['refresh, answer 0', undefined, true, false, undefined],
		['refresh, answer 0, answer 1', 'v1', false, false, 'v1'],
		['refresh, answer 1, answer 0', 'v1', false, false, 'v1'],
		['refresh, fail 0, answer 1', 'v1', false, false, 'v1'],
		['refresh, answer 1, fail 0', 'v1', false, false, 'v1'],
		['refresh, fail 1, answer 0', undefined, false, true, 'an error'],
		['set, answer 0', 'set', false, false, 'set'],
		['set, fail 0', 'set', false, false, 'set'],
		['answer 0, refresh', 'v0', true, false, 'v0'],
		['answer 0, refresh, fail 1', 'v0', false, true, 'v0'],
		['answer 0, refresh, set, answer 1', 'set', false, false, 'v0'],
		['answer 0, set, refresh, answer 1', 'v1', false, false, 'v0'],
		['answer 0, refresh, refresh, answer 2, answer 1', 'v2', false, false, 'v0'],
		['fail 0, refresh, answer 1', 'v1', false, false, 'an error'],
		['fail 0, set', 'set', false, false, 'an error']
	])('%s', async (steps, ...expected) => {
		const { remote, requests, effect } = setUp();
		const query = remote.query('m/get')();
		const view = effect(() => [query.current, query.loading, !!query.error]);
		const first = follow(query);
		const actions = {
			refresh: () => void query.refresh(),
			set: () => query.set('set'),
			answer: (n) => requests[n].answer(result(`v${n}`)),
			fail: (n) => requests[n].fail()
		};
		for (const [action, n] of steps.split(', ').map((step) => step.split(' '))) {
			actions[action](n);
			await advance();
		}
		expect([...view.seen.at(-1), first.error ? 'an error' : first.value]).toEqual(expected);
	});

	test('a refresh that a later one overtakes waits for the later answer', async () => {
		const { query, requests } = await shownQuery('old');
		const first = follow(query.refresh());
		void query.refresh();
		await requests[1].answer(result('stale'));
		expect(first).toStrictEqual({});
		await requests[2].answer(failure(500, 'Down'));
		expect(first.error.status).toBe(500);
	});
});

describe('readers', () => {
	test('a reader runs again only when what it read has changed', async () => {
		const { query, view, effect, requests } = await shownQuery('same');
		const loading = effect(() => query.loading);
		const ready = effect(() => query.ready);
		void query.refresh();
		await flush();
		await requests[1].answer(result('same'));
		expect([view.seen, loading.seen, ready.seen]).toEqual([
			[undefined, 'same'],
			[false, true, false],
			[true]
		]);
	});

	test('an object that is changed in place and set again is news', async () => {
		const { query, effect } = await shownQuery([1]);
		const length = effect(() => query.current.length);
		query.current.push(2);
		query.set(query.current);
		await flush();
		expect(length.seen).toEqual([1, 2]);
	});

	test('a reader that awaits runs once for each refresh and each set', async () => {
		const { query, effect, requests } = await shownQuery('a');
		const awaiting = effect(() => follow(query));
		void query.refresh();
		await flush();
		await requests[1].answer(result('b'));
		query.set('c');
		await flush();
		expect(awaiting.seen).toEqual([{ value: 'a' }, { value: 'b' }, { value: 'c' }]);
	});
});

describe('overrides', () => {
	test('they apply in order, also to a newer value, and are taken back in any order', async () => {
		const { query, view } = await shownQuery(1);
		const addOne = query.withOverride((n) => n + 1);
		const timesTen = query.withOverride((n) => n * 10);
		expect(await query).toBe(20);
		for (const step of [() => query.set(2), addOne, addOne, timesTen]) {
			step();
			await flush();
		}
		expect(view.seen.filter((value, i) => value !== view.seen[i - 1])).toEqual([1, 20, 30, 20, 2]);
	});

	test('one is not called before there is a value', async () => {
		const { remote, requests } = setUp();
		const query = remote.query('m/get')();
		query.withOverride((list) => [...list, 'new']);
		expect(query.current).toBe(undefined);
		await requests[0].answer(result(['old']));
		expect(query.current).toEqual(['old', 'new']);
	});
});

describe('redirects', () => {
	const redirect = { type: 'redirect', location: '/login' };

	test('a redirect is followed, and the next call asks again', async () => {
		const go = vi.fn();
		const { get, query, requests } = await shownQuery('old', { redirector: () => go });
		void query.refresh();
		await requests[1].answer(redirect);
		expect([go.mock.calls, query.current, query.loading]).toEqual([[['/login']], 'old', false]);
		get();
		expect(requests.length).toBe(3);
	});

	test('a value that is set while a redirect is followed stays, also if the redirect fails', async () => {
		const navigation = Promise.withResolvers();
		const redirector = () => () => navigation.promise;
		const { get, query, requests } = await shownQuery('old', { redirector });
		void query.refresh();
		await requests[1].answer(redirect);
		query.set('new');
		navigation.reject(new Error('Cancelled'));
		await flush();
		expect([get().current, query.error, requests.length]).toEqual(['new', undefined, 2]);
	});

	test('a redirect that a newer request has overtaken is not followed', async () => {
		const go = vi.fn();
		const { query, requests } = await shownQuery('old', { redirector: () => go });
		void query.refresh();
		void query.refresh();
		await requests[1].answer(redirect);
		expect(go).not.toHaveBeenCalled();
	});

	test.each([
		['/login', 'https://app.test/login', undefined],
		['javascript:void 0', 'https://app.test/', 'Refused to navigate to a javascript: URL.']
	])('with no router, a redirect to %s leaves the browser at %s', async (location, href, error) => {
		const { query, requests } = await shownQuery('old');
		vi.stubGlobal('window', { location: { href: 'https://app.test/' } });
		void query.refresh();
		await requests[1].answer({ type: 'redirect', location });
		expect([window.location.href, query.error?.message]).toEqual([href, error]);
	});
});

describe('requests', () => {
	test('a request names its page, and a long argument moves to the body', () => {
		const { remote, requests } = setUp({ pageUrl: () => new URL('https://app.test/a?b=1') });
		const long = 'x'.repeat(2000);
		for (const argument of ['short', long]) follow(remote.query('m/get')(argument));
		const headers = { 'x-sveltekit-pathname': '/a', 'x-sveltekit-search': '?b=1' };
		expect(requests).toMatchObject([
			{ method: 'GET', url: `/remote/m/get?payload=${payloadOf('short')}`, headers },
			{ method: 'POST', url: '/remote/m/get', json: { payloads: [payloadOf(long)] }, headers }
		]);
	});

	test.each([
		['a proxy', new Response('<h1>', { status: 502, statusText: 'Bad Gateway' }), 502, /^Bad Gat/],
		['a proxy on HTTP/2', new Response('<h1>', { status: 504 }), 504, /^Error: 504$/],
		['a hook', Response.json({ message: 'Sign in' }, { status: 401 }), 401, /^Sign in$/],
		['a fallback page', new Response('<h1>'), 500, /did not answer with the result/]
	])('an answer from %s becomes an error', async (_, response, status, message) => {
		const { remote, requests } = setUp();
		const awaited = follow(remote.query('m/get')());
		await requests[0].respond(response);
		expect(awaited.error.status).toBe(status);
		expect(awaited.error.body.message).toMatch(message);
	});
});

describe('batches', () => {
	test('the calls of one task share a request, and each gets its own outcome', async () => {
		const { remote, requests } = setUp();
		const get = remote.query_batch('m/get');
		const awaited = ['a', 'b', 'a'].map((name) => follow(get(name)));
		await advance();
		expect(requests.map(({ json }) => json.payloads)).toEqual([[payloadOf('a'), payloadOf('b')]]);
		await requests[0].answer([result('A'), failure(404, 'No b')]);
		expect(awaited).toMatchObject([{ value: 'A' }, { error: { status: 404 } }, { value: 'A' }]);
	});

	test('a later call starts another batch, which may be answered first', async () => {
		const { remote, requests } = setUp();
		const get = remote.query_batch('m/get');
		const first = follow(get('a'));
		await advance();
		const second = follow(get('b'));
		await advance();
		await requests[1].answer([result('B')]);
		expect([first, second]).toEqual([{}, { value: 'B' }]);
		await requests[0].answer([result('A')]);
		expect(first).toEqual({ value: 'A' });
	});

	test.each([
		['refused', (request) => request.answer(failure(403, 'No')), { status: 403 }],
		['lost', (request) => request.fail(), { message: 'Failed to fetch' }]
	])('when the whole request is %s, every call fails', async (_, end, error) => {
		const { remote, requests } = setUp();
		const get = remote.query_batch('m/get');
		const awaited = [follow(get(1)), follow(get(2))];
		await advance();
		await end(requests[0]);
		expect(awaited).toMatchObject([{ error }, { error }]);
	});

	test('a call that the answer leaves out fails, and does not wait for ever', async () => {
		const { remote, requests } = setUp();
		const get = remote.query_batch('m/get');
		const awaited = [follow(get(1)), follow(get(2))];
		await advance();
		await requests[0].answer([result('one')]);
		expect(awaited[0].value).toBe('one');
		expect(awaited[1].error.message).toBe('The server did not answer every call of m/get.');
	});

	test('a batch holds at most 1,000 arguments', async () => {
		const { remote, requests } = setUp();
		const get = remote.query_batch('m/get');
		for (let n = 0; n < 1001; n += 1) follow(get(n));
		await advance();
		expect(requests.map(({ json }) => json.payloads.length)).toEqual([1000, 1]);
	});
});
