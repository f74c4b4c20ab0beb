import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { BLOCK_SIZE, fromRelativeLeaves, nodesFromBlocks, toRelativeLeaves } from './large-app.js';

test('a table of routes survives its smaller form', async () => {
	const route = fc.tuple(fc.nat(5000), fc.array(fc.nat(50)));
	const table = fc.dictionary(
		fc.string().map((id) => `/${id}`),
		route,
		{ noNullPrototype: true }
	);
	await fc.assert(
		fc.property(table, (routes) => {
			expect(fromRelativeLeaves(toRelativeLeaves(routes))).toEqual(routes);
		}),
		{ seed: 15 }
	);
});

test('a node loads only its own block', async () => {
	const loaded = [];
	const blocks = [0, 1, 2].map((block) => async () => {
		loaded.push(block);
		const indexes = Array.from({ length: BLOCK_SIZE }, (_, i) => block * BLOCK_SIZE + i);
		return { default: Object.fromEntries(indexes.map((index) => [index, async () => index])) };
	});
	const nodes = nodesFromBlocks(2 * BLOCK_SIZE + 1, [async () => 'root'], blocks);
	expect(nodes).toHaveLength(2 * BLOCK_SIZE + 1);
	expect([await nodes[0](), await nodes[BLOCK_SIZE]()]).toEqual(['root', BLOCK_SIZE]);
	expect(loaded).toEqual([1]);
});
