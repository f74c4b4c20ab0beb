import { expect, test, vi } from 'vitest';
import { fakeCaches } from '../../../test/fake-caches.js';
import { failure, flush, follow, result, setUp } from '../../../test/fake-host.js';
// The code of commit c41889e wrote this, for the calls in `STORED`. Browsers hold such caches, so never write it anew.
import sample from '../../../test/fixtures/cache-format-1.json';

class Money {
	constructor(cents) {
		this.cents = cents;
	}
}
const transport = {
	Money: {
		encode: (value) => value instanceof Money && [value.cents],
		decode: ([cents]) => new Money(cents)
	}
};

const STORED = [
	['blog/titles', undefined, ['Grüße', '</script>']],
	['blog/post', 'ü/?>>', { at: new Date(86_400_000), tags: new Set(['a']), draft: undefined }],
	['blog/price', { size: 2, kinds: new Map([['a', 1n]]) }, new Money(250)]
];

function withCaches(stored, options) {
	const kit = setUp({ path: '/_app/remote', version: '1700000000000', transport, ...options });
	vi.stubGlobal('caches', fakeCaches(stored));
	return kit;
}

test.each(STORED)('%s opens from a cache of the first format', async (id, argument, value) => {
	const stored = structuredClone(sample);
	const { remote, requests } = withCaches(stored);
	const awaited = follow(remote.prerender(id)(argument));
	await flush();
	expect(awaited).toStrictEqual({ value });
	expect([requests, stored]).toEqual([[], sample]);
});

test("a new build deletes the old build's cache, and leaves those of other apps", async () => {
	const stored = { ...structuredClone(sample), 'kitlib:remote:1:/shop/_app/remote 1': {}, own: {} };
	const { remote, requests } = withCaches(stored, { version: '2' });
	follow(remote.prerender('blog/titles')());
	await flush();
	expect(requests).toMatchObject([{ url: '/_app/remote/blog/titles/-' }]);
	expect(Object.keys(stored)).toEqual([
		'kitlib:remote:1:/shop/_app/remote 1',
		'own',
		'kitlib:remote:1:/_app/remote 2'
	]);
});

test.each([
	['a result is stored for the next page load', result(1), 0],
	['an error is not stored', failure(500, 'Down'), 1]
])('%s', async (_, outcome, requestsNextTime) => {
	const stored = {};
	const [first, next] = [withCaches(stored), withCaches(stored)];
	follow(first.remote.prerender('m/get')());
	await flush();
	await first.requests[0].answer(outcome);
	follow(next.remote.prerender('m/get')());
	await flush();
	expect(next.requests.length).toBe(requestsNextTime);
});

const refuse = () => Promise.reject(new Error('Refused'));

test.each([
	['is missing, as over plain HTTP', undefined],
	['is blocked', { keys: refuse }],
	['is full', { keys: async () => [], open: async () => ({ match: refuse, put: refuse }) }]
])('the result comes from the network if the Cache API %s', async (_, caches) => {
	const { remote, requests } = setUp({ version: '1' });
	vi.stubGlobal('caches', caches);
	const awaited = follow(remote.prerender('m/get')());
	await flush();
	await requests[0].answer(result(1));
	expect(awaited).toEqual({ value: 1 });
});

test('refreshAll leaves a prerendered result alone', async () => {
	const { remote, requests, effect } = setUp({ seeds: { 'm/get/': result(1) } });
	const view = effect(() => remote.prerender('m/get')().current);
	await remote.refreshAll();
	await flush();
	expect([view.seen, requests]).toEqual([[1], []]);
});
