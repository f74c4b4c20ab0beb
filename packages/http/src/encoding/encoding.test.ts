import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromBase64, readLines, toBase64 } from './index.js';

test('base64 is the same as Node’s, in both directions', async () => {
	const same = (bytes) => {
		expect(toBase64(bytes)).toBe(Buffer.from(bytes).toString('base64'));
		expect(fromBase64(toBase64(bytes))).toEqual(bytes);
	};
	await fc.assert(fc.property(fc.uint8Array(), same), { seed: 1 });
	same(Uint8Array.from({ length: 20_000 }, (_, i) => i));
});

test('lines are whole wherever the chunks end', async () => {
	const texts = fc.string({ unit: fc.constantFrom('a', 'é', '😀', '\n') });
	const property = fc.asyncProperty(texts, fc.integer({ min: 1, max: 9 }), async (text, size) => {
		const bytes = Buffer.from(text);
		const chunks = [];
		for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
		const lines = await Array.fromAsync(readLines(new Response(ReadableStream.from(chunks))));
		expect(lines).toEqual(text ? text.replace(/\n$/, '').split('\n') : []);
	});
	await fc.assert(property, { seed: 1 });
});
