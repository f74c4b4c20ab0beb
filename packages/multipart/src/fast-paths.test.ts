import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseHead, parseHeaderLines } from './headers.js';
import { createSearch } from './search.js';
import { simpleFieldName } from './simple-field.js';

function outcomeOf(run) {
	try {
		return run();
	} catch (error) {
		return error.message;
	}
}

test('a simple field is read as the full parser reads it', async () => {
	const pieces = ['a', 'ü', ' ', '\t', ';', '=', '\\', '[]', '"', '%22', '\r\n', '; filename="b'];
	const name = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 });
	let simple = 0;
	const property = fc.property(name, (name) => {
		const text = `Content-Disposition: form-data; name="${name}"`;
		if (simpleFieldName(text) !== undefined) simple += 1;
		expect(outcomeOf(() => parseHead(Buffer.from(text)))).toEqual(
			outcomeOf(() => parseHeaderLines(text))
		);
	});
	await fc.assert(property, { seed: 6, numRuns: 1000 });
	expect(simple > 200 && simple < 800).toBe(true);
});

test('the search finds a delimiter at every distance, on both sides of its switch to Buffer', () => {
	const delimiter = Buffer.from('\r\n--boundary');
	const search = createSearch(delimiter);
	for (let at = 0; at < 700; at += 1) {
		const bytes = new Uint8Array(Buffer.alloc(700 + delimiter.length, '\r\n--boundar'));
		bytes.set(delimiter, at);
		expect([0, at, at + 1].map((from) => search(bytes, from))).toEqual([at, at, -1]);
	}
});
