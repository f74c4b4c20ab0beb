import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { limitBody, parseByteSize } from './request/body-limit.js';
import { escapeHtml, scriptLiteral } from './escape.js';
import { hashText, matchesEtag } from './etag.js';
import { isFormContentType, negotiate } from './request/media-types.js';
import { companionOwner, companionPath, DATA_FILE, decodePathname, normalizeUrl } from './paths.js';

const SEED = { seed: 1 };
const nasty = fc.string({
	unit: fc.constantFrom(
		'<',
		'/script>',
		'!--',
		'"',
		"'",
		'&',
		'\\',
		'\u2028',
		'\ud800',
		'%',
		'25',
		'/',
		'ü'
	)
});

test('a script literal cannot end its element, and reads back the same', async () => {
	await fc.assert(
		fc.property(nasty, (text) => {
			const literal = scriptLiteral({ [text]: text });
			expect(literal).not.toMatch(/[<\u2028]/);
			expect(JSON.parse(literal)).toEqual({ [text]: text });
		}),
		SEED
	);
});

test('escaped HTML has no markup and no lone surrogate', async () => {
	await fc.assert(
		fc.property(nasty, (text) => !/[<>"']|\p{Surrogate}/u.test(escapeHtml(text))),
		SEED
	);
	expect(escapeHtml('😀 &amp;')).toBe('😀 &amp;amp;');
});

test('decoding a path leaves each segment to be decoded exactly once', async () => {
	await fc.assert(
		fc.property(
			nasty.map((text) => text.replaceAll('\ud800', '')),
			(text) => {
				const [, segment, ...more] = decodePathname(`/${encodeURIComponent(text)}`).split('/');
				expect([decodeURIComponent(segment), more]).toEqual([text, []]);
			}
		),
		SEED
	);
	expect(() => decodePathname('/%zz')).toThrow(URIError);
});

test.each(['/', '/a', '/a/b.html'])('the data file of %s leads back to it', (path) => {
	expect(companionOwner(companionPath(path, DATA_FILE), DATA_FILE)).toBe(path);
	expect(companionOwner(`${path}x__data.json`, DATA_FILE)).toBeUndefined();
});

test('normalizeUrl removes the framework’s marks, and puts them on another URL', () => {
	const data = normalizeUrl('http://a.test/blog/one/__data.json?x=1');
	expect([data.url.href, data.wasNormalized]).toEqual(['http://a.test/blog/one?x=1', true]);
	expect(data.denormalize('two').pathname).toBe('/blog/two/__data.json');
	expect(normalizeUrl('/a/').denormalize('/b').pathname).toBe('/b/');
	expect(normalizeUrl('/').wasNormalized).toBe(false);
});

test.each([
	['*/*', 'application/json'],
	['text/html,application/xml;q=0.9,*/*;q=0.8', 'text/html'],
	['application/json;q=0.5, TEXT/*', 'text/html'],
	['*/*, application/json;q=0', 'text/html'],
	['text/html, application/json', 'text/html'],
	[',;;=,junk/,text/html;q=banana', 'text/html'],
	['image/png', undefined]
])('Accept: %s prefers %s', (accept, type) => {
	expect(negotiate(accept, ['application/json', 'text/html'])).toBe(type);
});

test('an Accept header of megabytes is read to its end', () => {
	expect(negotiate(`${' '.repeat(1e6)},${'a/b;'.repeat(2e5)},text/html`, ['text/html'])).toBe(
		'text/html'
	);
});

test('form content types are known in any letter case', () => {
	expect(
		['Text/Plain; charset=x', 'MULTIPART/form-data;b=1', 'application/json', null].map(
			isFormContentType
		)
	).toEqual([true, true, false, false]);
});

test('an ETag matches weakly, in a list and as a star', () => {
	expect(
		['"a"', 'W/"a"', '"b" , W/"a"', '*', '"ab"', null].map((header) => matchesEtag(header, '"a"'))
	).toEqual([true, true, true, true, false, false]);
});

test('similar texts get different hashes', () => {
	const texts = Array.from({ length: 50_000 }, (_, i) => `<p>${i}</p>`);
	expect(new Set(texts.map(hashText)).size).toBe(texts.length);
});

test('sizes are read with their units', () => {
	expect(['10', '512K', '1.5mb', '1G', 'Infinity', '0'].map(parseByteSize)).toEqual([
		10,
		524288,
		1572864,
		2 ** 30,
		Infinity,
		Infinity
	]);
	expect(['', '-1', '1T', 'K', '1e3'].map(parseByteSize)).toEqual(Array(5).fill(undefined));
});

test('a limited body may reach the limit, but not pass it', async () => {
	const read = (body) =>
		limitBody(new Request('http://a.test', { method: 'POST', body }), 3).text();
	expect(await read('abc')).toBe('abc');
	await expect(read('abcd')).rejects.toMatchObject({ status: 413 });
});
