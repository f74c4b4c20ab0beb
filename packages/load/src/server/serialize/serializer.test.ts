import { parse, stringify, uneval } from 'devalue';
import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { revivePageData } from '../../client/page-data.js';
import { readServerData } from '../../client/server-data.js';
import { plainFlat, plainScript } from './plain-data.js';
import { reviveScript, Serializer } from './serializer.js';

const evaluate = (code) => (0, eval)(`(${code})`);

const shared = { shared: [1] };
const leaf = fc.oneof(
	{
		weight: 8,
		arbitrary: fc.oneof(
			fc.string(),
			fc.integer(),
			fc.boolean(),
			fc.date({ noInvalidDate: true }),
			fc.constantFrom(null, undefined, '</script><!--', '\u2028\ud800')
		)
	},
	{
		weight: 1,
		arbitrary: fc.constantFrom(
			-0,
			NaN,
			Infinity,
			1n,
			shared,
			shared,
			new Map([[1, 2]]),
			Object.create(null),
			Object.assign([], { 1: 'hole' })
		)
	}
);
const key = fc.oneof(
	fc.string({ maxLength: 3 }),
	fc.constantFrom('toJSON', 'constructor', '</script>', '0')
);
const { tree } = fc.letrec((tie) => ({
	tree: fc.oneof(
		{ depthSize: 'small' },
		leaf,
		fc.array(tie('tree'), { maxLength: 4 }),
		fc.array(fc.tuple(key, tie('tree')), { maxLength: 4 }).map(Object.fromEntries)
	)
}));

test('the fast paths give the same values as devalue, repeated references included', async () => {
	const taken = { script: 0, flat: 0 };
	await fc.assert(
		fc.property(tree, (value) => {
			// devalue's own text tells apart all that matters: holes, -0, prototypes and identity.
			const expected = uneval(value);
			const script = new Serializer({ format: 'script' }).write(value);
			expect(script).not.toMatch(/<\/script|<!--/);
			expect(uneval(evaluate(script))).toBe(expected);
			expect(uneval(parse(new Serializer({ format: 'flat' }).write(value)))).toBe(expected);
			if (plainScript(value)) taken.script += 1;
			if (plainFlat(value)) taken.flat += 1;
		}),
		{ seed: 1, numRuns: 2000 }
	);
	for (const count of Object.values(taken)) expect(count > 1000 && count < 2000).toBe(true);
});

test('the fast paths leave to the transport hook every value that it takes', async () => {
	const encode = (value) => Array.isArray(value) && value.length === 1 && 'single';
	const transport = { Single: { encode, decode: (text) => `decoded ${text}` } };
	const revivers = { Single: transport.Single.decode };
	let transported = 0;
	await fc.assert(
		fc.property(tree, (value) => {
			const expected = uneval(parse(stringify(value, { Single: encode }), revivers));
			const write = (format) => new Serializer({ format, transport }).write(value);
			const revive = evaluate(reviveScript(write('script')));
			expect(uneval(revivePageData(revive, { transport }))).toBe(expected);
			expect(uneval(parse(write('flat'), revivers))).toBe(expected);
			if (expected.includes('decoded single')) transported += 1;
		}),
		{ seed: 2, numRuns: 500 }
	);
	expect(transported).toBeGreaterThan(50);
});

test('a page whose value has no decoder in the browser names the missing one', () => {
	const revive = (decode) => decode('Money', [1]);
	expect(() => revivePageData(revive, {})).toThrow('The transport hook has no "Money".');
});

test.each(['script', 'flat'])('as %s, what devalue refuses is refused, with its path', (format) => {
	const refused = [
		JSON.parse('{"__proto__":{"a":1}}'),
		{ toJSON: () => 1 },
		{ [Symbol()]: 1 },
		new (class Own {})()
	];
	for (const value of refused) {
		expect(() => new Serializer({ format }).write({ list: [value] }, 'Mine')).toThrow(
			/^Mine is not serializable.*\(data\.list\[0\]/
		);
	}
});

const transport = {
	tagged: { encode: (value) => value?.tag && [value.tag], decode: ([tag]) => `decoded ${tag}` }
};

function streamed() {
	const twice = Promise.resolve('ü€😀');
	return {
		together: [twice, twice, Promise.resolve(undefined)],
		nested: new Promise((resolve) => setTimeout(resolve)).then(() => ({
			inner: Promise.resolve({ tag: 'a' })
		})),
		failing: Promise.reject(new Error('secret')),
		unsendable: Promise.resolve(() => {}),
		plain: { tag: 'b' }
	};
}

async function expectStreamed(data) {
	expect([await Promise.all(data.together), await (await data.nested).inner, data.plain]).toEqual([
		['ü€😀', 'ü€😀', undefined],
		'decoded a',
		'decoded b'
	]);
	for (const name of ['failing', 'unsendable'])
		await expect(data[name]).rejects.toEqual({ message: 'Internal Error' });
}

test('promises reach a page, whether their chunks come before or after it starts', async () => {
	const serializer = new Serializer({ format: 'script', transport });
	const revive = evaluate(reviveScript(serializer.write(streamed())));
	const later = (await Array.fromAsync(serializer.chunks())).map(({ id, fulfilled, text }) => [
		id,
		+fulfilled,
		evaluate(reviveScript(text))
	]);
	const chunks = later.splice(0, 2);
	const data = revivePageData(revive, { transport, chunks });
	for (const chunk of later) chunks.push(chunk);
	await expectStreamed(data);
});

async function dataLines() {
	const serializer = new Serializer({ format: 'flat', transport });
	const lines = [
		`{"type":"data","nodes":[{"type":"data","data":${serializer.write(streamed())},"uses":{}}]}\n`
	];
	for await (const { id, fulfilled, text } of serializer.chunks())
		lines.push(`{"type":"chunk","id":${id},"${fulfilled ? 'data' : 'error'}":${text}}\n`);
	return lines;
}

test('promises reach a navigation, even one byte at a time', async () => {
	const bytes = [...Buffer.from((await dataLines()).join(''))].map((byte) => Uint8Array.of(byte));
	const [{ data }] = await readServerData(new Response(ReadableStream.from(bytes)), transport);
	await expectStreamed(data);
});

test('a response that ends early rejects its open promises', async () => {
	const [{ data }] = await readServerData(new Response((await dataLines())[0]), transport);
	await expect(data.nested).rejects.toThrow('ended before');
});

test('an error that holds a rejected promise does not stream for ever', async () => {
	onTestFinished(vi.spyOn(console, 'error').mockImplementation(() => {}).mockRestore);
	const again = { then: (_, reject) => reject(new Error('again')) };
	const serializer = new Serializer({ format: 'flat', describeError: () => ({ again }) });
	serializer.write({ later: Promise.reject(new Error('first')) });
	expect(await Array.fromAsync(serializer.chunks())).toEqual([
		{ id: 1, fulfilled: false, text: '[{"message":1},"Internal Error"]' }
	]);
});
