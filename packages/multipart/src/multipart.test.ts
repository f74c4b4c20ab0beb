import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { multipart, safeFilename, stream } from './index.js';
import { savePart } from './node/index.js';
import { portableSearch } from './search.js';

const SEED = { seed: 6, numRuns: 200 };
const TYPE = 'multipart/form-data; boundary=b';

/** A request whose body comes in chunks of these sizes, in turn. `log` counts what was read. */
function chunked(body, sizes = [Infinity], type = TYPE, log = {}) {
	const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body;
	let [at, turn] = [0, 0];
	const source = {
		pull(controller) {
			if (at >= bytes.length)
				return log.failure ? controller.error(log.failure) : controller.close();
			const end = at + sizes[turn++ % sizes.length];
			controller.enqueue(bytes.slice(at, end));
			log.read = at = end;
		},
		cancel: () => void (log.cancelled = true)
	};
	const init = { method: 'POST', headers: { 'content-type': type }, duplex: 'half' };
	return new Request('http://a/', {
		...init,
		body: new ReadableStream(source, { highWaterMark: 0 })
	});
}

const part = (disposition, content, more = '') =>
	`--b\r\nContent-Disposition: form-data; ${disposition}\r\n${more}\r\n${content}\r\n`;
const form = (...parts) => `${parts.join('')}--b--\r\n`;
const field = (name, content) => part(`name="${name}"`, content);
const file = (name, content) => part(`name="f"; filename="${name}"`, content);

const READERS = [
	(one) => one.bytes(),
	(one) => new Response(one.stream()).bytes(),
	async (one) => Buffer.concat(await Array.fromAsync(one))
];

async function read(request, limits, reader = READERS[0]) {
	const found = [];
	for await (const one of multipart(request, limits)) {
		const { name, filename, type } = one;
		found.push(
			filename === undefined
				? [name, await one.text()]
				: [name, filename, type, [...(await reader(one))]]
		);
	}
	return found;
}

const refusal = (request, limits) =>
	read(request, limits).then(
		() => 'accepted',
		({ status, code }) => `${status} ${code}`
	);

describe('parts', () => {
	const awkward = fc.constantFrom(
		'\r',
		'\n',
		'\r\n',
		'\r\n--',
		'-',
		'"',
		';',
		'\\',
		'%',
		'%22',
		'=',
		' ',
		'é',
		'文',
		'😀',
		'a',
		'\u2028'
	);
	const text = (minLength) =>
		fc.oneof(fc.string({ unit: awkward, minLength }), fc.string({ unit: 'grapheme', minLength }));
	const content = fc.oneof(text(0), fc.uint8Array({ maxLength: 1500, size: 'max' }));
	const upload = fc.tuple(
		content,
		text(1),
		fc.constantFrom('', 'image/png', 'text/plain;charset=utf-8')
	);
	const entries = fc.array(fc.tuple(text(1), fc.oneof(text(0), upload)), { maxLength: 5 });

	test('are those of formData(), at every chunking', async () => {
		const sizes = fc.array(fc.integer({ min: 2, max: 700 }), { minLength: 1 });
		const property = fc.asyncProperty(
			entries,
			sizes,
			fc.constantFrom(...READERS),
			async (list, some, reader) => {
				const data = new FormData();
				for (const [name, value] of list) {
					data.append(
						name,
						typeof value === 'string' ? value : new File([value[0]], value[1], { type: value[2] })
					);
				}
				const sent = new Response(data);
				const [type, body] = [sent.headers.get('content-type'), await sent.bytes()];
				const expected = [];
				for (const [name, value] of await chunked(body, undefined, type).formData()) {
					expected.push(
						typeof value === 'string'
							? [name, value]
							: [name, value.name, value.type, [...(await value.bytes())]]
					);
				}
				for (const chunking of [[Infinity], [1], some]) {
					expect(await read(chunked(body, chunking, type), {}, reader)).toEqual(expected);
				}
			}
		);
		await fc.assert(property, SEED);
	});

	test('are the same wherever a body is cut in two', async () => {
		const body = `preamble\r\n${form(field('a', '\r\n--\r\n-'), file('x', '\r\r\n--a')).replace('--b\r', '--b \t\r')}epilogue`;
		for (let cut = 1; cut < body.length; cut += 1) {
			expect(await read(chunked(body, [cut, Infinity]))).toEqual([
				['a', '\r\n--\r\n-'],
				['f', 'x', 'text/plain', [...Buffer.from('\r\r\n--a')]]
			]);
		}
	});

	test.each([
		['filename="Отчёт 報告 😀.pdf"', 'Отчёт 報告 😀.pdf'],
		['filename="100%.txt"', '100%.txt'],
		['filename="a%22b;c.txt"', 'a"b;c.txt'],
		['filename="a\\"b\\".txt"', 'a"b".txt'],
		['filename="C:\\a\\"', 'C:\\a\\'],
		['FILENAME=bare.txt ;', 'bare.txt'],
		['filename=""', ''],
		[`filename="x"; filename*=UTF-8''na%C3%AFve.txt`, 'naïve.txt'],
		[`filename*=iso-8859-1'de'%FC.txt`, 'ü.txt'],
		[`filename="kept"; filename*=UTF-8''%FF`, 'kept'],
		['\r\n filename="folded"', 'folded']
	])('%s arrives as %s', async (given, filename) => {
		expect((await read(chunked(form(part(`name=f; ${given}`, '')))))[0][1]).toBe(filename);
	});

	test('that are skipped or half read are drained, and fail if read later', async () => {
		const body = form(
			file('skipped', 'x'.repeat(99)),
			file('half', 'y'.repeat(99)),
			field('last', 'z')
		);
		const parts = multipart(chunked(body, [7]));
		const skipped = (await parts.next()).value;
		const half = (await parts.next()).value.stream().getReader();
		await half.read();
		const last = (await parts.next()).value;
		await expect(skipped.text()).rejects.toThrow('left unread');
		await expect(half.read()).rejects.toThrow('left unread');
		expect(await last.text()).toBe('z');
		await expect(last.text()).rejects.toThrow('read already');
	});

	test('whose text is asked for need not be awaited in the loop', async () => {
		const texts = [];
		for await (const one of multipart(
			chunked(form(field('a', 'first'), field('b', 'second')), [3])
		))
			texts.push(one.text());
		expect(await Promise.all(texts)).toEqual(['first', 'second']);
	});

	test('are read from the network only as they are consumed, and leaving the loop ends that', async () => {
		const log = {};
		for await (const one of multipart(
			chunked(form(file('a', 'x'.repeat(1e6))), [1000], TYPE, log)
		)) {
			await one.stream().getReader().read();
			break;
		}
		await expect.poll(() => log).toEqual({ read: 1000, cancelled: true });
	});
});

describe('refusals', () => {
	const body = form(field('a', '12345'), file('x', '1234567'));

	test.each([
		['maxParts', 2],
		['maxFieldSize', 5],
		['maxFileSize', 7],
		['maxHeaderSize', 54]
	])('%s allows %i and no more', async (name, limit) => {
		for (const sizes of [[1], [Infinity]]) {
			expect(await refusal(chunked(body, sizes), { [name]: limit })).toBe('accepted');
			expect(await refusal(chunked(body, sizes), { [name]: limit - 1 })).toBe(`413 ${name}`);
		}
	});

	test('a limit holds for a part that is skipped, or whose error is caught', async () => {
		for (const use of [() => {}, (one) => one.text().catch(() => {})]) {
			const loop = async () => {
				for await (const one of multipart(chunked(body), { maxFileSize: 6 })) await use(one);
			};
			await expect(loop()).rejects.toThrow('The file "x" is larger than 6 bytes');
		}
	});

	test('a body that is cut short anywhere is a 400, and no part of it looks whole unless it is', async () => {
		for (let length = 0; length < body.length - 2; length += 1) {
			const whole = [];
			const loop = async () => {
				for await (const one of multipart(chunked(body.slice(0, length), [5])))
					whole.push(await one.text());
			};
			await expect(loop()).rejects.toMatchObject({ status: 400, code: 'truncated' });
			expect(['', '12345']).toContain(whole.join());
		}
	});

	test.each([
		['no boundary', body, 'multipart/form-data', '400 malformed'],
		['another type', 'a=1', 'application/x-www-form-urlencoded', '415 unsupported'],
		['no name', form(part('filename="x"', '')), TYPE, '400 malformed'],
		['no headers', '--b\r\n\r\nx\r\n--b--', TYPE, '400 malformed'],
		['an open quote', form(part('name="a"; filename="x', '')), TYPE, '400 malformed'],
		['a line that is no header', form(part('name=a', '', 'junk\r\n')), TYPE, '400 malformed'],
		['the boundary in a file', form(file('x', 'a\r\n--bc')), TYPE, '400 malformed'],
		['an endless preamble', 'x'.repeat(20_000), TYPE, '400 malformed']
	])('%s', async (_, given, type, expected) => {
		expect(await refusal(chunked(given, [64], type))).toBe(expected);
	});

	test('damaged bodies are read or refused, and never fail in another way', async () => {
		const damage = fc.array(
			fc.tuple(
				fc.nat(body.length),
				fc.nat(3),
				fc.constantFrom('', '\r\n', '--b', '"', ';', '\0', '*=%')
			),
			{ maxLength: 4 }
		);
		const property = fc.asyncProperty(
			damage,
			fc.integer({ min: 1, max: 40 }),
			async (edits, size) => {
				const given = edits.reduce(
					(all, [at, cut, added]) => all.slice(0, at) + added + all.slice(at + cut),
					body
				);
				const outcome = await refusal(chunked(given, [size]));
				expect(outcome).toMatch(/^(accepted|400 (malformed|truncated))$/);
				expect(outcome).toBe(await refusal(chunked(given)));
			}
		);
		await fc.assert(property, { ...SEED, numRuns: 1000 });
	});

	test('a wrong option or a used body is named', async () => {
		await expect(read(chunked(body), { fileSize: 1 })).rejects.toThrow('no option "fileSize"');
		await expect(read(chunked(body), { maxFileSize: 'big' })).rejects.toThrow(
			'maxFileSize is "big"'
		);
		const used = chunked(body);
		await used.text();
		await expect(read(used)).rejects.toThrow('read already');
	});
});

test('the search for runtimes without Buffer finds what indexOf finds', async () => {
	const bytes = (minLength, maxLength) =>
		fc.uint8Array({ max: 2, minLength, maxLength, size: 'max' });
	const property = fc.property(bytes(1, 5), bytes(0, 60), fc.nat(60), (needle, all, from) => {
		expect(portableSearch(needle)(all, from)).toBe(Buffer.from(all).indexOf(needle, from));
	});
	await fc.assert(property, SEED);
});

test('stream gives a raw body, and fails if it is too large or breaks off', async () => {
	const all = (...args) => Array.fromAsync(stream(...args), (chunk) => `${Buffer.from(chunk)}`);
	expect(await all(chunked('abcde', [2]), { maxSize: 5 })).toEqual(['ab', 'cd', 'e']);
	expect(await all(new Request('http://a/'))).toEqual([]);
	await expect(all(chunked('abcde'), { maxSize: 4 })).rejects.toMatchObject({ status: 413 });
	await expect(all(chunked('a', [1], TYPE, { failure: new Error('reset') }))).rejects.toMatchObject(
		{ status: 400 }
	);
});

test('stream refuses a limit that it does not have', async () => {
	await expect(stream(chunked('abcde'), { maxFileSize: 4 }).next()).rejects.toThrow(
		'stream has no option "maxFileSize". It has maxSize.'
	);
});

describe('saving', () => {
	test.each([
		['../../etc/passwd', 'passwd'],
		['C:\\Users\\a\\報告.pdf', '報告.pdf'],
		['..', 'upload'],
		['.htaccess', 'htaccess'],
		['-rf', '_-rf'],
		['NUL.txt', '_NUL.txt'],
		['a\0b:c\u202Etxt.exe. ', 'a_b_c_txt.exe'],
		[`${'é'.repeat(300)}.png`, `${'é'.repeat(113)}.png`]
	])('%j becomes %j', (given, safe) => expect(safeFilename(given)).toBe(safe));

	test('any name becomes one visible segment that a file system takes', async () => {
		const unit = fc.oneof(
			fc.constantFrom('.', '/', '\\', ' ', '-'),
			fc.string({ unit: 'binary', maxLength: 40, size: 'max' })
		);
		const property = fc.property(fc.string({ unit }), (given) => {
			const safe = safeFilename(given);
			expect([basename(safe), /^[^.-]/.test(safe), Buffer.byteLength(safe) < 240]).toEqual([
				safe,
				true,
				true
			]);
		});
		await fc.assert(property, SEED);
	});

	async function save(body) {
		const folder = join(mkdtempSync(join(tmpdir(), 'kitlib-')), 'uploads');
		onTestFinished(() => rmSync(join(folder, '..'), { recursive: true }));
		const saved = [];
		try {
			for await (const one of multipart(chunked(body, [9])))
				saved.push(await savePart(one, folder));
		} catch (error) {
			saved.push(error.status);
		}
		return {
			saved,
			files: readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')])
		};
	}

	test('a file replaces no other', async () => {
		expect(await save(form(file('../a.txt', 'one'), file('a.txt', 'other')))).toMatchObject({
			saved: [
				{ name: 'a.txt', size: 3 },
				{ name: 'a-2.txt', size: 5 }
			],
			files: [
				['a-2.txt', 'other'],
				['a.txt', 'one']
			]
		});
	});

	test('an upload that breaks off leaves nothing', async () => {
		expect(await save(file('a.txt', 'x'.repeat(100)))).toEqual({ saved: [400], files: [] });
	});
});
