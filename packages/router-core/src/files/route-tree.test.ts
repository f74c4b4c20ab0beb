import { expect, test } from 'vitest';
import { buildRouteTree } from './route-tree.js';

/** A page's layouts and error pages, by the ids of their folders. */
function levels(files, id) {
	const { nodes, routes } = buildRouteTree(files);
	const { layouts, errors } = routes.find((route) => route.id === id).page;
	return [layouts, errors].map((list) => list.map((index) => nodes[index]?.id ?? null));
}

test('files become nodes and routes, in any order and with either slash', () => {
	const files = [
		'a/+page.svelte',
		'a/+page.server.ts',
		'a/+page.js',
		'a\\b\\+server.js',
		'a/Part.svelte',
		'a/+page.css',
		'+layout.svelte'
	];
	const tree = buildRouteTree(files, { directory: 'r' });
	expect(tree).toEqual({
		guards: {},
		nodes: [
			{ kind: 'layout', id: '/', component: 'r/+layout.svelte' },
			{ kind: 'error', id: '/', parent: 0 },
			{
				kind: 'page',
				id: '/a',
				parent: 0,
				component: 'r/a/+page.svelte',
				universal: 'r/a/+page.js',
				server: 'r/a/+page.server.ts'
			}
		],
		routes: [
			{ id: '/a/b', endpoint: 'r/a/b/+server.js' },
			{ id: '/a', page: { layouts: [0], errors: [1], leaf: 2 } }
		]
	});
	expect(buildRouteTree(files.toReversed(), { directory: 'r' })).toEqual(tree);
});

test('a folder with only an error page is a level too', () => {
	expect(levels(['a/+error.svelte', 'a/b/+layout.js', 'a/b/c/+page.svelte'], '/a/b/c')).toEqual([
		['/', null, '/a/b'],
		['/', '/a', null]
	]);
});

test.each([
	['+page.svelte', ['/', '/(app)', '/(app)/item', '/(app)/item/[id]']],
	['+page@[id].svelte', ['/', '/(app)', '/(app)/item', '/(app)/item/[id]']],
	['+page@item.svelte', ['/', '/(app)', '/(app)/item']],
	['+page@(app).svelte', ['/', '/(app)']],
	['+page@.svelte', ['/']]
])('%s is shown in %j', (name, layouts) => {
	const files = ['(app)', '(app)/item', '(app)/item/[id]'].map(
		(folder) => `${folder}/+layout.svelte`
	);
	expect(levels([...files, `(app)/item/[id]/${name}`], '/(app)/item/[id]')[0]).toEqual(layouts);
});

test('a layout may leave those above it', () => {
	expect(
		levels(['a/+layout.svelte', 'a/b/+layout@.svelte', 'a/b/c/+page.svelte'], '/a/b/c')[0]
	).toEqual(['/', '/a/b']);
});

test.each([
	[
		['a/+pgae.svelte'],
		'a/+pgae.svelte: names that start with "+" are reserved. Rename it to +page.svelte'
	],
	[['+page.sever.ts'], 'Rename it to +page.server.ts'],
	[['+page@a.js'], 'only a component can name a layout'],
	[['a/+page@b.svelte'], 'a/+page@b.svelte names "b", but no folder'],
	[['+page.js', '+page.ts'], '+page.js and +page.ts do the same job'],
	[['(a)/+page.svelte', '(b)/+server.js'], 'The "/(a)" and "/(b)" routes conflict']
])('%j is refused', (files, message) => {
	expect(() => buildRouteTree(files)).toThrow(message);
});

test('guards follow folders, not layouts or paths', () => {
	const { routes } = buildRouteTree([
		'+hooks.server.js',
		'(app)/+layout.svelte',
		'(app)/admin/+hooks.server.ts',
		'(app)/admin/+layout.svelte',
		'(app)/admin/+page.svelte',
		'(app)/admin/bare/+page@.svelte',
		'(app)/admin/api/+server.js',
		'(app)/administrator/+page.svelte'
	]);
	const levels = routes.map(({ id, guards }) => [id, guards.map(({ level }) => level)]);
	expect(Object.fromEntries(levels)).toEqual({
		'/(app)/admin': [0, 2],
		'/(app)/admin/bare': [0, 1],
		'/(app)/admin/api': [0, 0],
		'/(app)/administrator': [0]
	});
});
