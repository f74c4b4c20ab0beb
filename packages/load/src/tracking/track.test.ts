import { inspect } from 'node:util';
import { json } from '@kitlib/http';
import { createEvent } from '@kitlib/http/server';
import { describe, expect, test } from 'vitest';
import { forbidSearch, runLoad } from '../index.js';
import { createRecordingFetch, runServerLoad } from '../server/index.js';

const HREF = 'http://app.test/posts/first?page=2';
const eventOf = (options) =>
	createEvent(new Request(HREF), {
		params: { slug: 'first' },
		routeId: '/posts/[slug]',
		...options
	});

const RUNNERS = {
	'a server load': (load) => runServerLoad(load, eventOf(), async () => ({})),
	'a universal load': (load) => runLoad(load, { target: eventOf() })
};

describe.each(Object.entries(RUNNERS))('in %s', (_, run) => {
	const given = async (read) => (await run(async (event) => ({ it: await read(event) }))).data.it;

	test('the URL, the parameters and the route print as plain ones do', async () => {
		const printed = await given(({ url, params, route }) =>
			[url, url.searchParams, params, route].map((value) => inspect(value))
		);
		const plain = [new URL(HREF), new URL(HREF).searchParams, { slug: 'first' }];
		expect(printed).toEqual([...plain, { id: '/posts/[slug]' }].map((value) => inspect(value)));
		expect(await given((event) => inspect(event, { depth: 9 }))).toContain("slug: 'first'");
	});

	test('printing makes the load depend on nothing', async () => {
		const { uses } = await run((event) => void inspect([event, event.url.searchParams]));
		expect(uses).toEqual((await run(() => {})).uses);
	});

	test('the parameters and the route can be spread and cloned, and count as read', async () => {
		for (const copy of [structuredClone, (value) => ({ ...value })]) {
			const { data, uses } = await run(({ params, route }) => ({
				params: copy(params),
				route: copy(route)
			}));
			expect(data).toStrictEqual({ params: { slug: 'first' }, route: { id: '/posts/[slug]' } });
			expect([[...uses.params], uses.route]).toEqual([['slug'], true]);
		}
	});

	test('a parameter that this route lacks counts as read', async () => {
		const { data, uses } = await run(({ params }) => ({
			lang: params.lang,
			has: 'lang' in params
		}));
		expect([data, [...uses.params]]).toEqual([{ lang: undefined, has: false }, ['lang']]);
	});

	test('the search parameters are the platform’s own', async () => {
		const { data, uses } = await run(({ url }) => ({
			own: URLSearchParams.prototype.toString.call(url.searchParams),
			copy: `${new URLSearchParams(url.searchParams)}`,
			entries: [...url.searchParams]
		}));
		expect(data).toEqual({ own: 'page=2', copy: 'page=2', entries: [['page', '2']] });
		expect(uses.url).toBe(true);
	});

	test('a change to the search parameters shows in the URL', async () => {
		const href = await given(({ url }) => (url.searchParams.set('page', '3'), url.href));
		expect(href).toBe(HREF.replace('2', '3'));
	});
});

test('a URL whose query may not be read can still be printed', () => {
	const url = new URL('http://app.test/a');
	forbidSearch(url);
	expect(inspect(url)).toContain("pathname: '/a'");
});

describe('a response that is recorded for hydration', () => {
	const fetchFrom = (answer, recorded = []) =>
		createRecordingFetch(eventOf({ fetch: async () => answer }), {
			record: (one) => recorded.push(one.body)
		})('/api');

	test('can be printed and given to the platform, and is then still recorded', async () => {
		const recorded = [];
		const response = await fetchFrom(json({ a: 1 }, { headers: { b: '2' } }), recorded);
		expect(inspect(response)).toContain('status: 200');
		expect(inspect(response.headers)).toContain("b: '2'");
		expect(Headers.prototype.has.call(response.headers, 'b')).toBe(true);
		expect([await response.json(), recorded]).toEqual([{ a: 1 }, ['{"a":1}']]);
	});

	test('leaves the response that a hook has kept as it was', async () => {
		const kept = json({ a: 1 }, { headers: { b: '2' } });
		const responses = [await fetchFrom(kept), await fetchFrom(kept)];
		for (const response of responses) expect(await response.json()).toEqual({ a: 1 });
		expect([kept.headers.get('b'), Object.keys(kept)]).toEqual(['2', []]);
	});
});

test('loads share their accessors, because V8 would keep each request that had its own', async () => {
	const getters = [];
	const load = ({ params }) =>
		void getters.push(Object.getOwnPropertyDescriptor(params, 'slug').get);
	for (const slug of ['a', 'b']) {
		const target = { url: new URL('http://app.test/'), params: { slug }, route: { id: '/[slug]' } };
		await runLoad(load, { target });
	}
	expect(getters).toEqual([expect.any(Function), getters[0]]);
});
