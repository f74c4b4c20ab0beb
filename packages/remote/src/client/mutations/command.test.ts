import { describe, expect, test, vi } from 'vitest';
import { advance, failure, flush, follow, result, setUp } from '../../../test/fake-host.js';
import { payloadOf } from '../../wire.js';

const keyOf = (argument) => `m/get/${payloadOf(argument)}`;

/** A page that shows `get('a')` and `get('b')`, which are both 1. */
function page(options) {
	const seeds = { [keyOf('a')]: result(1), [keyOf('b')]: result(1) };
	const kit = setUp({ seeds, ...options });
	const get = kit.remote.query('m/get');
	const view = kit.effect(() => get('a').current);
	kit.effect(() => get('b').current);
	return { ...kit, get, view, save: kit.remote.command('m/save') };
}

test('a command posts its argument, gives its result, and refreshes nothing by itself', async () => {
	const { save, requests } = page();
	const saved = follow(save({ at: new Date(5) }));
	await flush();
	expect(requests[0].argument()).toEqual({ at: new Date(5) });
	await requests[0].answer(result('saved'));
	expect(saved).toEqual({ value: 'saved' });
	expect(requests).toMatchObject([{ method: 'POST', url: '/remote/m/save' }]);
});

test('files travel beside the JSON', async () => {
	const { save, requests } = page();
	save({ photo: new File(['bytes'], 'a.png') });
	await flush();
	const files = requests[0].body.getAll('file');
	const { photo } = requests[0].argument({ File: ([index]) => files[index] });
	expect([photo.name, await photo.text()]).toEqual(['a.png', 'bytes']);
	expect(requests[0].headers['content-type']).toBe(undefined);
});

test('pending counts the calls under way, however they end', async () => {
	const { save, effect, requests } = page();
	const pending = effect(() => save.pending);
	const calls = [1, 2, 3].map((n) => follow(save(n)));
	await flush();
	await requests[1].fail();
	await requests[2].answer(failure(409, 'Taken'));
	await requests[0].answer(result('ok'));
	expect(pending.seen).toEqual([0, 3, 2, 1, 0]);
	expect(calls).toMatchObject([
		{ value: 'ok' },
		{ error: { message: 'Failed to fetch' } },
		{ error: { status: 409 } }
	]);
});

test('a redirect from a hook is followed, and the command rejects', async () => {
	const { save, host, requests } = page({ redirect: vi.fn() });
	const saved = follow(save());
	await flush();
	await requests[0].answer({ type: 'redirect', location: '/login' });
	expect(host.redirect.mock.calls).toEqual([['/login', { invalidateAll: true }]]);
	expect(saved.error.message).toMatch('redirected to /login, and did not run');
});

describe('single-flight updates', () => {
	test.each([
		['a query', (get) => [get('a')], ['a']],
		['an override', (get) => [get('b').withOverride((n) => n)], ['b']],
		['a function, for its queries in use', (get) => (get('unread'), [get]), ['a', 'b']],
		['one query twice', (get) => [get('a'), get('a').withOverride((n) => n)], ['a']],
		['another function', (_, remote) => [remote.query('m/g')], []]
	])('updates() takes %s', async (_, choose, names) => {
		const { save, get, remote, requests } = page();
		save().updates(...choose(get, remote));
		await flush();
		expect(requests[0].json.refreshes).toEqual(names.map(keyOf));
	});

	const updated = (outcome) => ({ ...result(), updates: { [keyOf('a')]: outcome } });

	test.each([
		['brings the new value', (request) => request.answer(updated(result(5))), 5],
		['brings an error for the query', (request) => request.answer(updated(failure(500, ''))), 1],
		['brings nothing', (request) => request.answer(result()), 1],
		['is an error', (request) => request.answer(failure(400, 'No')), 1],
		['never comes', (request) => request.fail(), 1]
	])('an override ends, with no value between, when the answer %s', async (_, end, last) => {
		const { save, get, view, requests } = page();
		follow(save().updates(get('a').withOverride((n) => n + 100)));
		await flush();
		await end(requests[0]);
		expect([view.seen, requests.length]).toEqual([[1, 101, last], 1]);
	});

	test.each([
		['succeeds', (request) => request.answer(updated(result(11))), 111],
		['fails', (request) => request.fail(), 101]
	])("a later command's override stays when an earlier command %s", async (_, end, shown) => {
		const { save, get, view, requests } = page();
		for (const by of [10, 100]) follow(save().updates(get('a').withOverride((n) => n + by)));
		await flush();
		await end(requests[0]);
		await requests[1].answer(updated(result(7)));
		expect(view.seen).toEqual([1, 111, shown, 7]);
	});

	test('an update wins over a refresh that was sent before it came', async () => {
		const { save, get, requests } = page();
		const refreshed = follow(get('a').refresh());
		save();
		await flush();
		await requests[1].answer(updated(result('after')));
		expect(refreshed).toStrictEqual({ value: undefined });
		await requests[0].answer(result('before'));
		expect(get('a').current).toBe('after');
	});

	test('an update for a query that the page does not have is not kept', async () => {
		const { save, get, requests } = page();
		save();
		await flush();
		await requests[0].answer({ ...result(), updates: { [keyOf('c')]: result(5) } });
		expect([get('c').current, requests.length]).toEqual([undefined, 2]);
	});

	test('updates() throws once the request has been sent', async () => {
		const { save, get } = page();
		const saving = save();
		await flush();
		expect(() => saving.updates(get('a'))).toThrow('the request has been sent');
	});

	test('more than 1,000 updates are refused before anything is sent', async () => {
		const { save, get, view, requests } = page();
		const queries = Array.from({ length: 1000 }, (_, n) => get(n));
		const override = get('a').withOverride(() => 2);
		const saved = follow(save().updates(override, ...queries));
		await advance();
		expect(saved.error.message).toMatch('at most 1000 queries');
		expect([requests, view.seen.at(-1), save.pending]).toEqual([[], 1, 0]);
	});
});
