import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { migrateManifest } from './manifest.js';
import { blockersOf } from './support.js';

test('only the named dependencies change, in any layout, and a second run changes nothing', async () => {
	const names = fc.shuffledSubarray(['old', 'gone', 'older', 'x}"']);
	await fc.assert(
		fc.property(
			names,
			fc.constantFrom('', '\t', '    '),
			fc.constantFrom('\n', '\r\n'),
			(given, indent, end) => {
				const layOut = (entries) =>
					JSON.stringify(
						{ devDependencies: Object.fromEntries(entries), peerDependencies: { old: '1' } },
						null,
						indent
					).replaceAll('\n', end);
				const swaps = [
					{ from: 'old', to: 'new', range: '2' },
					{ from: 'gone', to: 'there' }
				];
				const after = migrateManifest(layOut(given.map((name) => [name, '1'])), swaps);
				const expected = layOut(
					given
						.filter((name) => name !== 'gone')
						.map((name) => (name === 'old' ? ['new', '2'] : [name, '1']))
				);
				expect(after.replace(/\{\s+\}/, '{}')).toBe(expected);
				expect(migrateManifest(after, swaps)).toBe(after);
			}
		),
		{ seed: 1, numRuns: 300 }
	);
});

test.each([
	[{ svelte: '^4.2.7' }, 1],
	[{ svelte: '^4.0.0 || ^5.0.0', vite: 'catalog:' }, 0],
	[{ vite: '^6.0.0' }, 0],
	[{ vite: '~6.0.0' }, 1],
	[{ '@sveltejs/kit': '^1.30.0', vite: '4' }, 2],
	[{ '@sveltejs/kit': '3.0.0' }, 1],
	[{ '@sveltejs/kit': '^2.22.0' }, 0]
])('%j has %i blockers', (dependencies, count) => {
	expect(blockersOf(dependencies)).toHaveLength(count);
});
