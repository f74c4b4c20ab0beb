import { createEvent, finishResponse } from '@kitlib/http/server';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { requestKey } from '../../request-key.js';
import { createEventFetch, createRecordingFetch, recordedScript, serverLoads } from '../index.js';

function setUp(options = {}) {
	const headers = {
		cookie: 'a=1',
		authorization: 'secret',
		host: 'my.app.test',
		'content-length': '9',
		'accept-language': 'de'
	};
	const event = createEvent(new Request('https://my.app.test/base/page', { headers }));
	const echo = (via) => (request) =>
		Response.json(
			{ via, ...Object.fromEntries(request.headers) },
			{ headers: { 'set-cookie': `${via}=1; Path=/` } }
		);
	event.fetch = createEventFetch(event, {
		base: '/base',
		internal: (incoming) => echo('internal')(incoming.request()),
		network: echo('network'),
		...options
	});
	return event;
}

const ORIGIN = { origin: 'https://my.app.test' };

test.each([
	[
		'api',
		{
			via: 'internal',
			cookie: 'a=1',
			authorization: 'secret',
			accept: '*/*',
			'accept-language': 'de'
		}
	],
	['/basement', { via: 'network', cookie: 'a=1', authorization: 'secret' }],
	['https://sub.my.app.test/', { via: 'network', cookie: 'a=1', ...ORIGIN }],
	['https://app.test/', { via: 'network', ...ORIGIN }],
	['https://not-my.app.test/', { via: 'network', ...ORIGIN }],
	['https://my.app.test.other.test/', { via: 'network', ...ORIGIN }]
])('a fetch of %s is sent with just these headers', async (url, seen) => {
	for (const init of [undefined, {}]) {
		const event = setUp();
		expect(await (await event.fetch(url, init)).json()).toEqual(seen);
		expect(finishResponse(event, new Response()).headers.getSetCookie()).toEqual(
			seen.via === 'internal' ? ['internal=1; Path=/'] : []
		);
	}
});

test('a GET of an own route looks the same with and without its fast path', async () => {
	const names = ['cookie', 'authorization', 'accept', 'accept-language', 'origin', 'constructor'];
	const headers = fc.dictionary(
		fc.constantFrom(...names),
		fc.constantFrom('', 'a=1', 'a=1; b=%20é', 'de, en;q=0.5', 'Bearer x')
	);
	const path = fc.tuple(fc.webPath(), fc.constantFrom('', '?a=ü b', '#top'));

	async function seenBy(headers, url, init) {
		const event = createEvent(new Request('https://app.test/page', { headers }));
		event.cookies.set('new', 'a b', { path: '/' });
		let seen;
		function internal(incoming) {
			const read = () => names.map((name) => incoming.header(name));
			const before = read();
			const request = incoming.request();
			const all = [...request.headers];
			request.headers.set('accept', 'changed');
			const same = request === incoming.request();
			seen = [incoming.method, incoming.url, before, request.url, all, read(), same];
			return new Response();
		}
		await createEventFetch(event, { internal })(url, init);
		return seen;
	}

	const property = fc.asyncProperty(headers, path, async (headers, [path, rest]) => {
		const url = `https://app.test${path}${rest}`;
		// Any options, even empty ones, lead to the plain path.
		const plain = await seenBy(headers, url, {});
		expect(plain[0]).toBe('GET');
		expect(await seenBy(headers, url)).toEqual(plain);
	});
	await fc.assert(property, { seed: 1, numRuns: 200 });
});

test('credentials follow the URL that handleFetch ends at', async () => {
	const event = setUp({
		handleFetch: ({ request, fetch }) => fetch(new Request('https://other.test/', request))
	});
	expect(await (await event.fetch('api')).json()).toEqual({ via: 'network', ...ORIGIN });
});

test('an internal call can be aborted', async () => {
	const controller = new AbortController();
	const pending = setUp({ internal: () => new Promise(() => {}) }).fetch('api', {
		signal: controller.signal
	});
	controller.abort();
	await expect(pending).rejects.toMatchObject({ name: 'AbortError' });
});

test('requests differ by URL, method, headers and body, however they are written', async () => {
	const page = new URL('https://app.test/a/b');
	const post = (body, headers) => ['/c', { method: 'POST', body, headers }];
	const different = [
		['/c'],
		['/c?d'],
		['https://other.test/c'],
		['/c', { headers: { a: '1' } }],
		post(),
		post('1'),
		post('2'),
		post('1', { a: '1' }),
		post(Uint8Array.of(1, 2)),
		post(Uint8Array.of(12))
	];
	const keys = await Promise.all(different.map(([input, init]) => requestKey(input, init, page)));
	expect(new Set(keys.map((key) => JSON.stringify(key))).size).toBe(different.length);
	expect(await requestKey(new Request('https://app.test/c'), undefined, page)).toEqual(
		await requestKey('../c', {}, page)
	);
});

test.each([
	['text', (response) => response.text(), '"body":"\\u003C/script>"'],
	['a clone', (response) => response.clone().text(), '"body":"\\u003C/script>"'],
	['bytes', (response) => response.arrayBuffer(), `"body":"${btoa('</script>')}"`],
	['a stream', (response) => new Response(response.body).text(), `"body":"${btoa('</script>')}"`]
])(
	'a body that is read as %s goes into the page, with the allowed headers alone',
	async (_, read, body) => {
		const event = setUp({
			internal: () =>
				new Response('</script>', {
					headers: { shown: '1', hidden: '2', 'cache-control': 'max-age=60', age: '10' }
				})
		});
		const filterHeaders = (name) => name === 'shown';
		const record = vi.fn();
		const response = await createRecordingFetch(event, { record, filterHeaders })('api?a="&b');
		expect(() => response.headers.get('Hidden')).toThrow('filterSerializedResponseHeaders');
		await read(response);
		const script = recordedScript(record.mock.calls[0][0], { filterHeaders });
		expect(script).toMatch(/data-url="\/base\/api\?a=%22&amp;b".* data-ttl="50">/);
		expect(script).toContain(`"headers":{"shown":"1"},${body}}</script>`);
	}
);

test('a server load runs once, when it or a load beneath it needs it', async () => {
	const loads = [
		vi.fn(() => ({ a: 1 })),
		vi.fn(({ parent }) => parent()),
		vi.fn(async ({ fetch }) => void (await fetch('api')))
	];
	const result = serverLoads(setUp(), loads);
	expect((await result(2)).uses.dependencies.size).toBe(0);
	expect(loads[0]).not.toHaveBeenCalled();
	expect([(await result(1)).data, (await result(0)).data]).toEqual([{ a: 1 }, { a: 1 }]);
	expect(loads[0]).toHaveBeenCalledOnce();
});
