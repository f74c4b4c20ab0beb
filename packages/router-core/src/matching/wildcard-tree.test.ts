import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { WildcardTree } from './wildcard-tree.js';

const text = (maxLength, ...letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength });

test('each pattern that matches a text is found once, and no other', async () => {
	const patterns = fc.uniqueArray(text(5, 'a', 'b', '😀', '*'), { maxLength: 30, size: 'max' });
	let matches = 0;
	await fc.assert(
		fc.property(patterns, text(7, 'a', 'b', '😀'), (all, given) => {
			const tree = new WildcardTree();
			for (const pattern of all) tree.getOrAdd(pattern.split('*'), () => pattern);
			const expected = all.filter((one) =>
				new RegExp(`^${one.replaceAll('*', '.*')}$`).test(given)
			);
			expect(tree.find(given).sort()).toEqual(expected.sort());
			matches += expected.length;
		}),
		{ seed: 1, numRuns: 1000 }
	);
	expect(matches).toBeGreaterThan(500);
});
