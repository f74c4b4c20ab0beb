import { createHash } from 'node:crypto';
import { error, json, redirect } from '@kitlib/http';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createServer } from './index.js';

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}));
afterEach(() => vi.restoreAllMocks());

const CLIENT = { global: 'app', module: 'start.js' };

/** A server whose one page takes every path. A component is a function of the page. */
function serverOf(leaf = {}, app = {}) {
	const nodes = [
		{},
		{ component: () => (page) => `error ${page.status}` },
		{ component: () => (page) => `${page.data.text}`, ...leaf }
	];
	return createServer({
		routes: [{ id: '/[...path]', page: { layouts: [0], errors: [1], leaf: 2 } }],
		nodes: nodes.map((node) => () => node),
		render: ({ levels, page }) => ({ head: '', body: levels.at(-1).component(page) }),
		client: CLIENT,
		...app
	});
}

const ask = (server, path = '/', init) =>
	server.respond(new Request(`http://app.test${path}`, init));
const htmlOf = async (server, path) => (await ask(server, path)).text();
const sha = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

test('respond gives ordinary responses, and needs no renderer for endpoints', async () => {
	const server = createServer({
		routes: [{ id: '/[id]', endpoint: () => ({ GET: ({ params }) => json(params) }) }]
	});
	const response = await ask(server, '/a%20b');
	expect([Object.getPrototypeOf(response), await response.json()]).toEqual([
		Response.prototype,
		{ id: 'a b' }
	]);
	expect([(await ask(server, '/a/b')).status, (await ask(server, '/%zz')).status]).toEqual([
		404, 400
	]);
});

test('a page that nobody asks for the request of is served without making one', async () => {
	const request = vi.fn();
	const handle = ({ event, resolve }) => (event.cookies.get('a'), resolve(event));
	const server = serverOf(
		{ server: { load: ({ url }) => ({ text: url.pathname }) } },
		{ hooks: { handle } }
	);
	const response = await server.handle({
		method: 'GET',
		url: 'http://app.test/a',
		header: () => null,
		request
	});
	expect(await response.text()).toContain('>/a<');
	expect(request).not.toHaveBeenCalled();
});

test('what a page holds is never searched for placeholders', async () => {
	const text = "$& $` $' %sveltekit.body% %sveltekit.head%";
	const html = await htmlOf(
		serverOf({ server: { load: () => ({ text }) }, inlineStyles: () => ({ a: `${text}</style>` }) })
	);
	expect(html).toContain(`<style>${text}\\3C /style></style>`);
	expect(html).toContain(`contents">${text}<script>`);
});

test('the static error page escapes its message', async () => {
	const handle = () => error(400, '<b>$& \ud800 %sveltekit.status%');
	expect(await htmlOf(serverOf({}, { hooks: { handle } }))).toContain(
		'<h1>&lt;b&gt;$&amp; &#55296; %sveltekit.status%</h1>'
	);
});

test('a trailing-slash redirect never leads to another site', async () => {
	for (const path of ['//other.test/', '/\\other.test/', '///other.test/']) {
		const location = (await ask(serverOf(), path)).headers.get('location');
		expect(new URL(location, 'http://app.test/').origin).toBe('http://app.test');
	}
});

test('a data request keeps the page’s query as it was written', async () => {
	const server = serverOf({
		server: { load: ({ url }) => ({ href: url.href }), trailingSlash: 'ignore' }
	});
	const { nodes } = await (
		await ask(
			server,
			'/a/__data.json?b=%20&c&x-sveltekit-trailing-slash=1&x-sveltekit-invalidated=01'
		)
	).json();
	expect(nodes[1]).toMatchObject({
		data: [{ href: 1 }, 'http://app.test/a/?b=%20&c'],
		slash: 'ignore'
	});
});

test('the app may make its data cacheable', async () => {
	const server = serverOf({
		server: { load: ({ setHeaders }) => setHeaders({ 'cache-control': 'max-age=5' }) }
	});
	expect((await ask(server, '/__data.json')).headers.get('cache-control')).toBe('max-age=5');
});

test('a 304 is decided after handle, and keeps cache headers and every cookie', async () => {
	async function handle({ event, resolve }) {
		for (const name of ['a', 'b']) event.cookies.set(name, '1', { path: '/' });
		const response = await resolve(event);
		response.headers.set('etag', '"own"');
		response.headers.set('cache-control', 'max-age=5');
		return response;
	}
	const response = await ask(serverOf({}, { hooks: { handle } }), '/', {
		headers: { 'if-none-match': '"own"' }
	});
	expect([
		response.status,
		response.body,
		response.headers.get('cache-control'),
		response.headers.getSetCookie().length
	]).toEqual([304, null, 'max-age=5', 2]);
});

test('cookies outlive a redirect that handle throws after resolve', async () => {
	async function handle({ event, resolve }) {
		event.cookies.set('a', '1', { path: '/' });
		await resolve(event);
		redirect(303, '/ü');
	}
	const { headers } = await ask(serverOf({}, { hooks: { handle } }));
	expect([headers.get('location'), headers.getSetCookie().length]).toEqual(['/%C3%BC', 1]);
});

test('the link header stays small, and what does not fit is preloaded by tags', async () => {
	const scripts = Array.from({ length: 300 }, (_, i) => `_app/immutable/chunks/chunk-${i}.js`);
	const response = await ask(serverOf({ scripts }));
	const [link, html] = [response.headers.get('link'), await response.text()];
	expect(link.length).toBeLessThan(2500);
	expect(scripts.filter((file) => link.includes(file) === html.includes(file))).toEqual([]);
});

test('with hashes, each inline element is allowed, and streamed scripts get a nonce', async () => {
	const leaf = {
		server: { load: () => ({ later: Promise.resolve(1) }) },
		inlineStyles: () => ({ a: 'p{}' })
	};
	const response = await ask(
		serverOf(leaf, {
			csp: { mode: 'hash', directives: { 'default-src': ['self'] }, reportOnly: {} }
		})
	);
	const html = await response.text();
	const [boot, nonce] = [
		/<script>(.*?)<\/script>/s.exec(html)[1],
		/<script nonce="(.*?)"/.exec(html)[1]
	];
	expect(response.headers.get('content-security-policy')).toBe(
		`default-src 'self'; style-src 'self' ${sha('p{}')}; script-src 'self' 'nonce-${nonce}' ${sha(boot)}`
	);
});

test.each([
	[['unsafe-inline'], false],
	[['unsafe-inline', 'strict-dynamic'], true]
])('script-src %j gets a nonce: %s', async (sources, nonce) => {
	const response = await ask(
		serverOf({}, { csp: { mode: 'nonce', directives: { 'script-src': sources }, reportOnly: {} } })
	);
	expect([
		response.headers.get('content-security-policy').includes('nonce-'),
		(await response.text()).includes('nonce=')
	]).toEqual([nonce, nonce]);
});

test('a promise that rejects is no unhandled rejection, wherever its page ends', async () => {
	const load = () => ({ text: 'shown', deep: { failing: Promise.reject(new Error('late')) } });
	for (const leaf of [
		{ server: { load } },
		{ server: { load, csr: false } },
		{ universal: { load } }
	]) {
		expect(await htmlOf(serverOf(leaf))).toContain('>shown<');
	}
	// The runner fails on an unhandled rejection, which is reported after this turn.
	await new Promise((resolve) => setImmediate(resolve));
});

test('a route that fetches itself ends in an error', async () => {
	const server = createServer({
		routes: [{ id: '/', endpoint: () => ({ GET: ({ fetch }) => fetch('/') }) }]
	});
	expect((await ask(server)).status).toBe(500);
	expect(console.error.mock.calls.join()).toContain('Does a route fetch itself?');
});

test('a root load that fetches a missing page does not loop', async () => {
	const load = vi.fn(async ({ fetch }) => void (await fetch('/missing')));
	const server = createServer({
		routes: [],
		nodes: [() => ({ server: { load } }), () => ({ component: () => 1 })],
		render: () => ({ head: '', body: '' })
	});
	expect([(await ask(server)).status, load.mock.calls.length]).toEqual([404, 1]);
});

test('a prerendered page holds its streamed data and none of the run-time variables', async () => {
	const app = { client: { ...CLIENT, usesEnv: true }, publicEnv: { PUBLIC_A: 'of-the-build' } };
	const server = serverOf(
		{ server: { prerender: true, load: () => ({ later: Promise.resolve('late') }) } },
		app
	);
	const { response, dependencies } = await server.prerender(new Request('http://app.test/a'));
	const html = await response.text();
	expect([
		html.includes('"late"'),
		html.includes('of-the-build'),
		html.includes('"./_app/env.js"')
	]).toEqual([true, false, true]);
	expect(await dependencies.get('/a/__data.json').response.text()).toContain('"late"');
	expect(await serverOf().prerender(new Request('http://app.test/a'))).toBeNull();
});

test.each([
	[
		{ universal: { actions: {} }, universalFile: 'a/+page.ts' },
		'a/+page.ts exports "actions", which only +page.server.ts may export. Move it there.'
	],
	[{ server: { laod() {} }, serverFile: 'a/+page.server.js' }, 'Did you mean "load"?'],
	[
		{ server: { trailingSlash: true }, serverFile: 'a/+page.server.js' },
		'sets trailingSlash to true'
	],
	[{ server: { prerender: true, actions: {} } }, 'Cannot prerender pages with actions']
])('a module with a fault is named: %#', async (leaf, message) => {
	await expect(serverOf(leaf).describe()).rejects.toThrow(message);
});

test('options are inherited, and config is merged one level deep', async () => {
	const nodes = [
		{ server: { ssr: false, csr: false, config: { a: 1, b: { c: 1 } } } },
		{},
		{ universal: { csr: true, config: { b: { d: 2 } }, entries: () => [{ path: 'x' }] } }
	];
	const { routes } = await serverOf({}, { nodes: nodes.map((node) => () => node) }).describe();
	expect(routes[0]).toMatchObject({ ssr: false, csr: true, prerender: false, entries: ['/x'] });
	expect(routes[0].config).toEqual({ a: 1, b: { d: 2 } });
});
