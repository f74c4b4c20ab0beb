import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { etagOf } from './etag.js';

test('with Node’s hash and without it, two pages have the same ETag just when they are the same', async () => {
	vi.resetModules();
	const hidden = vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
	const portable = await import('./etag.js').finally(() => hidden.mockRestore());
	expect(portable.etagOf('a')).not.toBe(etagOf('a'));

	const page = fc.string({ unit: fc.constantFrom('a', '<', 'é', '😀'), maxLength: 4 });
	const property = fc.property(page, page, (one, other) => {
		for (const etag of [etagOf, portable.etagOf]) {
			expect(etag(one)).toMatch(/^"[\w-]+"$/);
			expect(etag(one) === etag(other)).toBe(one === other);
		}
	});
	await fc.assert(property, { seed: 1, numRuns: 500 });
});
