import { expect, test, vi } from 'vitest';
import { createUses, Invalidations, loadChain, runLoad, usesToWire } from './index.js';

const at = (path, params = {}, id = '/r') => ({
	url: new URL(path, 'http://app.test'),
	params,
	route: { id }
});
const level = (load) => ({ id: load, module: { load } });

test.each([
	[({ params }) => params.a, { params: ['a'] }],
	[({ route }) => route.id, { route: 1 }],
	[({ url }) => `${url}`, { url: 1 }],
	[({ url }) => new URL('b', url), { url: 1 }],
	[({ url }) => url.origin + url.host + url.hash, {}],
	[
		({ url }) => [url.searchParams.get('a'), url.searchParams.has('b')],
		{ search_params: ['a', 'b'] }
	],
	[({ url }) => [...url.searchParams], { url: 1 }],
	[({ parent }) => parent(), { parent: 1 }],
	[({ depends }) => depends('app:a', '/b'), { dependencies: ['app:a', 'http://app.test/b'] }],
	[({ fetch }) => fetch('b?c'), { dependencies: ['http://app.test/b?c'] }],
	[
		({ untrack, url, params, route }) =>
			untrack(() => [untrack(() => 0), url.href, params.a, route.id]),
		{}
	]
])('read %# is recorded', async (read, wire) => {
	const { uses } = await runLoad(async (event) => void (await read(event)), {
		target: at('/a'),
		fetch: async () => new Response()
	});
	expect(usesToWire(uses)).toEqual(wire);
	expect(createUses(wire)).toEqual(uses);
});

test('a load gets a real URL of its own', async () => {
	const target = at('/a?b=1');
	const { data } = await runLoad(
		({ url }) => {
			url.searchParams.set('b', '2');
			url.pathname = '/c';
			return { real: url instanceof URL, href: url.href };
		},
		{ target }
	);
	expect([data, target.url.href]).toEqual([
		{ real: true, href: 'http://app.test/c?b=2' },
		'http://app.test/a?b=1'
	]);
});

test('what a load cannot know or return is an error', async () => {
	const target = at('/a');
	await expect(runLoad(({ url }) => url.hash, { target, forbidHash: true })).rejects.toThrow(
		'url.hash'
	);
	await expect(runLoad(({ url }) => url.search, { target, prerendering: true })).rejects.toThrow(
		'prerendering'
	);
	await expect(runLoad(() => [1], { target })).rejects.toThrow('A load of /r returned an array');
});

test('a second run repeats only what is stale, and what waits for it', async () => {
	const loads = [
		vi.fn(({ params }) => ({ a: params.a })),
		vi.fn(() => ({ b: 1 })),
		vi.fn(async ({ parent }) => ({ c: (await parent()).a }))
	];
	const levels = loads.map(level);
	const first = await loadChain(levels, { target: at('/', { a: '1' }) });
	const second = await loadChain(levels, { target: at('/other', { a: '1' }), previous: first });
	const third = await loadChain(levels, { target: at('/', { a: '2' }), previous: second });
	expect([loads.map((load) => load.mock.calls.length), third.data]).toEqual([
		[2, 1, 2],
		{ a: '2', b: 1, c: '2' }
	]);
});

test('the server is asked once, for the stale levels alone', async () => {
	const wires = [{ dependencies: ['app:a'] }, {}, { parent: 1 }];
	const loadServer = vi.fn((stale) =>
		stale.map((wanted, i) =>
			wanted
				? { data: { [i]: loadServer.mock.calls.length }, uses: createUses(wires[i]) }
				: undefined
		)
	);
	const levels = wires.map((_, id) => ({ id, hasServerLoad: true }));
	const invalidations = new Invalidations();
	const run = (previous) =>
		loadChain(levels, {
			target: at('/'),
			previous,
			loadServer,
			invalidated: invalidations.current()
		});
	const first = await run(await run());
	invalidations.invalidate('app:a');
	expect((await run(first)).data).toEqual({ 0: 2, 1: 1, 2: 2 });
	invalidations.invalidateAll();
	expect((await run(first)).data).toEqual({ 0: 3, 1: 3, 2: 3 });
});

test('an invalidation that comes during a run is not served by it', () => {
	const invalidations = new Invalidations();
	invalidations.invalidate('app:a');
	const running = invalidations.current();
	invalidations.invalidate('app:b');
	running.served();
	expect(['app:a', 'app:b'].map((id) => invalidations.current().has(new URL(id)))).toEqual([
		false,
		true
	]);
});
