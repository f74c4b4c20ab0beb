import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { brotliCompressSync, gzipSync, zstdCompressSync } from 'node:zlib';
import { fail } from '@kitlib/form-actions';
import { sequence } from '@kitlib/hooks';
import { json, text } from '@kitlib/http';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createServer } from './index.js';

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}));
afterEach(() => vi.restoreAllMocks());

/** A server with one route at `/`, and a function that asks it. */
function appOf({ endpoint, page, layout = {}, handle, guard, draw = () => 'drawn' }) {
	const nodes = [
		layout,
		{
			component:
				() =>
				({ error }) =>
					error.message
		}
	];
	nodes.push({ component: () => draw, ...page });
	const server = createServer({
		routes: [
			{
				id: '/',
				endpoint: endpoint && (() => endpoint),
				page: page && { layouts: [0], errors: [1], leaf: 2 },
				guards: guard && [{ load: () => ({ handle: guard }) }]
			}
		],
		nodes: nodes.map((node) => () => node),
		render: ({ levels, page }) => ({ head: '', body: levels.at(-1).component(page) }),
		client: { global: 'app', module: 'start.js' },
		hooks: { handle, handleError: ({ error }) => ({ message: error.message }) }
	});
	return (init, path = '/') => server.respond(new Request(`http://app.test${path}`, init));
}

const as = (user) => ({ headers: { user } });
const userOf = (event) => event.request.headers.get('user');
const cookiesOf = (response) => response.headers.getSetCookie().map((one) => one.split(';')[0]);

function setsCookie({ event, resolve }) {
	event.cookies.set('user', userOf(event), { path: '/' });
	return resolve(event);
}

async function appendsCookie({ event, resolve }) {
	const response = await resolve(event);
	response.headers.append('set-cookie', `user=${userOf(event)}`);
	return response;
}

describe.each([
	['json()', () => json({ ok: true })],
	['an empty response', () => new Response(null, { status: 204 })],
	['a redirect', () => Response.redirect('http://app.test/a', 302)]
])('%s that the app keeps carries each user’s cookie alone', (_, make) => {
	const WAYS = {
		'from an endpoint': (kept, handle) => ({ handle, endpoint: { GET: () => kept } }),
		'from a guard': (kept, handle) => ({ handle, endpoint: {}, guard: () => kept }),
		'from a later hook': (kept, handle) => ({ handle: sequence(handle, () => kept) }),
		'through a guard': (kept, guard) => ({ guard, endpoint: { GET: () => kept } })
	};
	for (const hook of [setsCookie, appendsCookie]) {
		test.each(Object.keys(WAYS))(`%s, where a hook ${hook.name}`, async (way) => {
			const kept = make();
			const before = [...kept.headers];
			const ask = appOf(WAYS[way](kept, hook));
			const answers = [await ask(as('ada')), await ask(as('bob'))];
			expect(answers.map(cookiesOf)).toEqual([['user=ada'], ['user=bob']]);
			expect(await answers[1].text()).toBe(await make().text());
			expect([...kept.headers]).toEqual(before);
		});
	}
});

test.each([
	['itself', (response) => response],
	['a clone', (response) => response.clone()]
])('a hook that keeps what resolve gave, and returns %s, passes on no cookie', async (_, use) => {
	let kept;
	const cache = async ({ event, resolve }) => use((kept ??= await resolve(event)));
	const ask = appOf({ handle: sequence(setsCookie, cache), endpoint: { GET: () => json(1) } });
	expect([await ask(as('ada')), await ask(as('bob'))].map(cookiesOf)).toEqual([
		['user=ada'],
		['user=bob']
	]);
});

test.each([
	['text', async (response) => text(await response.text(), response)],
	['new Response', (response) => new Response(response.body, response)]
])('a cached response that was remade with %s passes on no cookie', async (_, remake) => {
	let kept;
	const cache = async ({ event, resolve }) => (kept ??= await resolve(event)).clone();
	const rewrite = async ({ event, resolve }) => remake(await resolve(event));
	const endpoint = { GET: () => json(1) };
	const ask = appOf({ handle: sequence(setsCookie, cache, rewrite), endpoint });
	expect([await ask(as('ada')), await ask(as('bob'))].map(cookiesOf)).toEqual([
		['user=ada'],
		['user=bob']
	]);
});

test('a hook that keeps its own text(changed, response) passes on no cookie', async () => {
	let kept;
	const cache = async ({ event, resolve }) => (kept ??= text('changed', await resolve(event)));
	const ask = appOf({ handle: sequence(setsCookie, cache), endpoint: { GET: () => json(1) } });
	await ask(as('ada'));
	expect(cookiesOf(await ask(as('bob')))).toEqual(['user=bob']);
});

test('an endpoint that keeps what event.fetch gave passes on no cookie', async () => {
	let kept;
	async function GET({ cookies, fetch, isSubRequest }) {
		if (!isSubRequest) return (kept ??= await fetch('/')).clone();
		cookies.set('first', '1', { path: '/' });
		return json(1);
	}
	const ask = appOf({ endpoint: { GET } });
	expect([await ask(), await ask()].map(cookiesOf)).toEqual([['first=1'], []]);
});

test('an app that is mounted in another keeps its cookies', async () => {
	const inner = appOf({ handle: setsCookie, endpoint: { GET: () => json(1) } });
	const outer = appOf({ endpoint: { GET: () => inner(as('ada')) } });
	expect(cookiesOf(await outer())).toEqual(['user=ada']);
});

test('what respond gives is the caller’s to change', async () => {
	const kept = new Response(null, { status: 204 });
	(await appOf({ handle: () => kept })()).headers.set('a', '1');
	expect([...kept.headers]).toEqual([]);
});

test('a body that was already read is a 500 that says so', async () => {
	const kept = new Response('once');
	const ask = appOf({ endpoint: { GET: () => kept } });
	expect(await (await ask()).text()).toBe('once');
	const second = await ask({ headers: { accept: 'application/json' } });
	expect([second.status, (await second.json()).message]).toEqual([
		500,
		expect.stringContaining('response.clone()')
	]);
});

test('a second resolve gets the cookies, and its loads may set their headers again', async () => {
	const load = ({ setHeaders }) => setHeaders({ 'x-load': '1' });
	const twice = async ({ event, resolve }) => (await resolve(event), resolve(event));
	const ask = appOf({ handle: sequence(setsCookie, twice), page: { server: { load } } });
	const response = await ask(as('ada'));
	expect([response.status, cookiesOf(response), response.headers.get('x-load')]).toEqual([
		200,
		['user=ada'],
		'1'
	]);
});

/** Starts a server that gives this answer until the test ends, and gives its URL. */
async function upstreamOf(status, headers, body) {
	const upstream = createHttpServer((_, res) => res.writeHead(status, headers).end(body));
	await once(upstream.listen(0, '127.0.0.1'), 'listening');
	onTestFinished(() => void upstream.close().closeAllConnections());
	return `http://127.0.0.1:${upstream.address().port}`;
}

test('an upstream body outlasts a garbage collection while a hook waits', async () => {
	setFlagsFromString('--expose-gc');
	const collect = runInNewContext('gc');
	const url = await upstreamOf(200, {}, 'whole');
	async function handle({ event, resolve }) {
		const response = await resolve(event);
		for (let round = 0; round < 5; round += 1) await setImmediate(collect());
		return response;
	}
	const response = await appOf({ handle, endpoint: { GET: () => fetch(url) } })();
	expect(await response.text()).toBe('whole');
});

test('an upstream status that no Response can have is passed on, or else is a 500', async () => {
	const headers = { 'cache-control': 'max-age=1', 'access-control-allow-origin': '*' };
	const url = await upstreamOf(999, headers, 'odd');
	const endpoint = { GET: () => fetch(url) };
	const guard = ({ event, resolve }) => resolve(event);
	expect((await appOf({ endpoint })()).status).toBe(999);
	expect((await appOf({ endpoint })({ method: 'HEAD' })).status).toBe(500);
	expect((await appOf({ endpoint, guard })()).status).toBe(500);

	const load = async ({ fetch }) => ({ body: await (await fetch(url)).text() });
	const ask = appOf({ page: { universal: { load } }, draw: ({ data }) => `read ${data.body}` });
	expect(await (await ask()).text()).toContain('read odd');
});

test.each([
	['gzip', gzipSync],
	['br', brotliCompressSync],
	['zstd', zstdCompressSync],
	['gzip, br', (body) => brotliCompressSync(gzipSync(body))]
])('an upstream answer in %s loses the headers of its packed form', async (coding, pack) => {
	const packed = pack('unpacked');
	const headers = { 'content-encoding': coding, 'content-length': packed.length };
	const url = await upstreamOf(200, headers, packed);
	async function rewrapped({ fetch }) {
		const answer = await fetch(url);
		return new Response(answer.body, answer);
	}
	for (const app of [
		{ endpoint: { GET: () => fetch(url) } },
		{ endpoint: { GET: () => fetch(url) }, handle: setsCookie },
		{ endpoint: { GET: rewrapped } },
		{ handle: () => fetch(url) }
	]) {
		const response = await appOf(app)(as('ada'));
		expect(await response.text()).toBe('unpacked');
		const names = [...response.headers.keys()].filter((name) => name !== 'set-cookie');
		expect(names).toEqual(['date']);
	}
});

test('a body that the app has compressed itself keeps its headers', async () => {
	const GET = () => new Response(gzipSync('a'), { headers: { 'content-encoding': 'gzip' } });
	const response = await appOf({ endpoint: { GET }, handle: setsCookie })(as('ada'));
	expect(response.headers.get('content-encoding')).toBe('gzip');
});

test.each([
	['text(changed, response)', text, '9'],
	['text(changed, { headers })', (body, { headers }) => text(body, { headers }), '9'],
	['new Response(changed, response)', (body, response) => new Response(body, response), null]
])('%s does not keep the old length', async (_, remake, length) => {
	async function handle({ event, resolve }) {
		const response = await resolve(event);
		return remake(`${await response.text()} changed`, response);
	}
	const response = await appOf({ handle, endpoint: { GET: () => text('a') } })();
	expect([await response.text(), response.headers.get('content-length')]).toEqual([
		'a changed',
		length
	]);
});

test('a streamed body that passes through a hook keeps its length', async () => {
	const GET = () =>
		new Response(new Blob(['abc']).stream(), { headers: { 'content-length': '3' } });
	const response = await appOf({ handle: sequence(appendsCookie), endpoint: { GET } })(as('a'));
	expect(response.headers.get('content-length')).toBe('3');
});

describe.each([
	['a newline', { a: 'one\ntwo' }],
	['a control character', { a: 'one\u0001' }],
	['a character that is no byte', { a: '日本' }],
	['a space in its name', { 'a b': '1' }]
])('a header with %s is a 500 that names it', (_, headers) => {
	const set = (event) => event.setHeaders(headers);
	test.each([
		['a load', { page: { server: { load: set } } }],
		['an endpoint', { endpoint: { GET: (event) => (set(event), json(1)) } }],
		['a hook', { handle: ({ event }) => (set(event), json(1)) }]
	])('from %s', async (_, app) => {
		const response = await appOf(app)();
		expect(response.status).toBe(500);
		expect(await response.text()).toMatch(/setHeaders cannot send the header .*a/);
	});
});

test('a page that fails to render shows its own error, although the root load sets a header', async () => {
	const response = await appOf({
		layout: { server: { load: ({ setHeaders }) => setHeaders({ 'x-root': '1' }) } },
		page: {},
		draw() {
			throw new Error('the real error');
		}
	})();
	expect([response.status, response.headers.get('x-root')]).toEqual([500, '1']);
	const html = await response.text();
	expect([html.includes('the real error'), html.includes('already set')]).toEqual([true, false]);
});

test('two loads that set one header are still an error', async () => {
	const node = { server: { load: ({ setHeaders }) => setHeaders({ a: '1' }) } };
	expect(await (await appOf({ layout: node, page: node })()).text()).toContain('already set');
});

test.each(['server', 'universal'])('fail() from a %s load says to use error', async (kind) => {
	const response = await appOf({ page: { [kind]: { load: () => fail(400, { a: 1 }) } } })();
	expect(response.status).toBe(500);
	expect(await response.text()).toMatch(/returned fail\(\).* error\(/);
});

test('a relative URL in the global fetch is an error that says to use event.fetch', async () => {
	const answerTo = async (url) =>
		(await appOf({ page: { server: { load: () => fetch(url) } } })()).text();
	expect(await answerTo('/api')).toMatch(/relative URL \(\/api\) with global fetch.*event\.fetch/);
	expect(await answerTo('http://')).not.toContain('relative');
});

test('a property that a hook keys by a symbol reaches a load', async () => {
	const key = Symbol('session');
	const handle = ({ event, resolve }) => resolve(Object.assign(event, { [key]: 'kept' }));
	const page = { server: { load: (event) => ({ seen: event[key] }) } };
	const ask = appOf({ handle, page, draw: ({ data }) => `seen ${data.seen}` });
	expect(await (await ask()).text()).toContain('seen kept');
});

test('a load may return its parameters and its route as data', async () => {
	const ask = appOf({ page: { server: { load: ({ params, route }) => ({ params, route }) } } });
	const { nodes } = await (await ask({}, '/__data.json')).json();
	expect(nodes[1].data).toEqual([{ params: 1, route: 2 }, {}, { id: 3 }, '/']);
});

describe('a form that is posted to a folder with a page and an endpoint', () => {
	const endpoint = { POST: () => text('endpoint') };
	const form = () => ({
		method: 'POST',
		headers: { accept: 'text/html', origin: 'http://app.test' },
		body: new URLSearchParams({ a: '1' })
	});

	test('goes to the endpoint if the page has no actions', async () => {
		expect(await (await appOf({ endpoint, page: {} })(form())).text()).toBe('endpoint');
	});

	test('goes to the page if that has actions, or if the URL names one', async () => {
		const page = { server: { actions: { default() {} } } };
		expect(await (await appOf({ endpoint, page })(form())).text()).toContain('drawn');
		expect((await appOf({ endpoint, page: {} })(form(), '/?/save')).status).toBe(405);
	});
});

test.each(['0', '0K', 0])('a bodyLimit of %j refuses any body, read or not', async (bodyLimit) => {
	for (const POST of [async ({ request }) => text(await request.text()), () => text('unread')]) {
		const ask = appOf({ endpoint: { POST, bodyLimit } });
		const headers = { 'content-type': 'application/json', 'content-length': '1' };
		expect((await ask({ method: 'POST', body: '1', headers })).status).toBe(413);
		expect((await ask({ method: 'POST' })).status).toBe(200);
	}
});

describe('a proxy is told not to hold back', () => {
	const bufferingOf = async (response) => (await response).headers.get('x-accel-buffering');
	const events = (headers) => () =>
		new Response(new Blob(['data: 1\n\n']).stream(), {
			headers: { 'content-type': 'text/event-stream; charset=utf-8', ...headers }
		});
	const streamed = (headers = {}) => ({
		server: { load: ({ setHeaders }) => (setHeaders(headers), { later: Promise.resolve(1) }) }
	});

	test('an event stream, unless the app says otherwise', async () => {
		expect(await bufferingOf(appOf({ endpoint: { GET: events() } })())).toBe('no');
		expect(await bufferingOf(appOf({ handle: events() })())).toBe('no');
		const GET = events({ 'x-accel-buffering': 'yes' });
		expect(await bufferingOf(appOf({ endpoint: { GET } })())).toBe('yes');
	});

	test('streamed data, unless it may cache that', async () => {
		for (const path of ['/', '/__data.json']) {
			expect(await bufferingOf(appOf({ page: streamed() })({}, path))).toBe('no');
			const cached = streamed({ 'cache-control': 'public, max-age=60' });
			expect(await bufferingOf(appOf({ page: cached })({}, path))).toBeNull();
			expect(await bufferingOf(appOf({ page: {} })({}, path))).toBeNull();
		}
	});
});
