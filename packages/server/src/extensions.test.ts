// Small extensions, written as a third party would write them, with only the public interface.
import { copyEvent, error, json, redirect, slotsOf, text } from '@kitlib/http';
import { isStale } from '@kitlib/load';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createServer } from './index.js';

beforeEach(() => {
	vi.spyOn(console, 'error').mockImplementation(() => {});
	vi.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(() => vi.restoreAllMocks());

/** A server with a page at `/[slug]` and an endpoint at `/api`. The page shows its data. */
function appOf(extensions, { layout, page, universal, endpoint, guard, ...app } = {}) {
	const nodes = [
		{ server: layout, serverFile: '+layout.server.js' },
		{ component: () => (page) => `error ${page.status}` },
		{
			server: page,
			serverFile: '+page.server.js',
			universal,
			component: () => (page) => `shown ${Object.values({ ...page.data, ...page.search })}`
		}
	];
	const guards = guard && [{ load: () => ({ handle: guard }) }];
	const GET = () => text('api');
	const server = createServer({
		routes: [
			{ id: '/api', endpoint: () => ({ GET, ...endpoint }), endpointFile: '+server.js', guards },
			{ id: '/[slug]', page: { layouts: [0], errors: [1], leaf: 2 }, guards }
		],
		nodes: nodes.map((node) => () => node),
		render: ({ levels, page }) => ({ head: '', body: levels.at(-1).component(page) }),
		client: { global: 'app', module: 'start.js' },
		template: '%sveltekit.head%%sveltekit.body%',
		extensions,
		...app
	});
	const ask = (path, init, host) =>
		server.respond(new Request(`http://app.test${path}`, init), host);
	const shown = async (...args) => (await (await ask(...args)).text()).split('<script')[0];
	return { server, ask, shown };
}

const as = (user) => ({ headers: { user } });
const userOf = (event) => event.request.headers.get('user');

describe('a cache of loads', () => {
	/** Keeps the result of each load whose module exports `cache`, for as long as what it used is the same. */
	function loadCache() {
		return {
			name: 'load cache',
			exports: { cache: { in: ['page.server', 'layout.server'], choices: [true, false] } },
			route(route) {
				if (!route.page?.nodes.some((node) => node?.server?.cache)) return;
				const kept = new Map();
				return {
					async load({ event }, { kind, node }, next) {
						if (kind !== 'server' || !node.server.cache) return next();
						const old = kept.get(node);
						const isHit = old && !isStale(old.result.uses, { from: old.event, to: event });
						slotsOf(event).set(kept, isHit ? 'hit' : 'miss');
						if (isHit) return old.result;

						let isPersonal = false;
						const watched = Object.defineProperty(copyEvent(event), 'locals', {
							get: () => new Proxy(event.locals, { get: () => (isPersonal = true) })
						});
						const result = await next({ event: watched });
						if (!isPersonal) kept.set(node, { result, event });
						return result;
					},
					finish({ event }, response) {
						response.headers.set('cache-status', `test; ${slotsOf(event).get(kept)}`);
					}
				};
			}
		};
	}

	test('is keyed by what the load used, and serves the page and its data', async () => {
		const load = vi.fn(({ params }) => ({ post: params.slug }));
		const layout = { load: (event) => ({ user: userOf(event) }) };
		const { ask, shown } = appOf([loadCache()], { layout, page: { cache: true, load } });
		expect(await shown('/a', as('ada'))).toBe('shown ada,a');
		expect(await shown('/a?utm=1', as('bob'))).toBe('shown bob,a');
		const data = await ask('/a/__data.json', as('eve'));
		expect(data.headers.get('cache-status')).toBe('test; hit');
		expect((await data.json()).nodes[1].data).toEqual([{ post: 1 }, 'a']);
		expect(load).toHaveBeenCalledTimes(1);
		expect((await ask('/b')).headers.get('cache-status')).toBe('test; miss');
		expect((await ask('/api')).headers.has('cache-status')).toBe(false);
	});

	test('can see that a load read `locals`', async () => {
		const load = vi.fn(({ locals }) => ({ user: locals.user }));
		const { ask } = appOf([loadCache()], { page: { cache: true, load } });
		await ask('/a');
		await ask('/a');
		expect(load).toHaveBeenCalledTimes(2);
	});

	test.each([
		[[], { page: { cache: true } }, 'exports "cache", which means nothing here'],
		[[loadCache()], { page: { cache: 'yes' } }, 'sets cache to "yes". Use one of true, false'],
		[[loadCache()], { page: { cahce: true } }, 'Did you mean "cache"?'],
		[[loadCache()], { endpoint: { cache: true } }, 'only +page.server.js or +layout.server.js']
	])('has its export checked: %#', async (extensions, app, message) => {
		await expect(appOf(extensions, app).server.describe()).rejects.toThrow(message);
	});
});

test('a cache of pages runs inside handle and guards, and passes on no cookie', async () => {
	let kept;
	const pageCache = {
		name: 'page cache',
		async page({ options }, next) {
			kept ??= await next({ options: {} });
			const html = await options.transformPageChunk({ html: await kept.clone().text() });
			return text(html, kept);
		}
	};
	function handle({ event, resolve }) {
		event.cookies.set('user', userOf(event), { path: '/' });
		return resolve(event, { transformPageChunk: ({ html }) => `${userOf(event)}: ${html}` });
	}
	const guard = ({ event, resolve }) => (userOf(event) === 'eve' ? error(403) : resolve(event));
	const load = vi.fn(() => ({ post: 'text' }));
	const { ask, shown } = appOf([pageCache], { page: { load }, guard, hooks: { handle } });
	expect(await shown('/a', as('ada'))).toBe('ada: shown text');
	expect(await shown('/a', as('bob'))).toBe('bob: shown text');
	expect((await ask('/a', as('eve'))).status).toBe(403);
	const cookies = (await ask('/a', as('bob'))).headers.getSetCookie();
	expect(cookies.map((cookie) => cookie.split(';')[0])).toEqual(['user=bob']);
	expect(load).toHaveBeenCalledTimes(1);
});

test.each([
	['resolve', (kept) => ({ resolve: () => kept })],
	['page', (kept) => ({ page: () => kept })],
	['beforeHandle', (kept) => ({ beforeHandle: () => kept })],
	['a claim', (kept) => ({ claim: () => ({ answer: () => kept }) })],
	['a route’s claim', (kept) => ({ route: () => ({ claim: () => ({ answer: () => kept }) }) })]
])('a response that %s keeps is never written to', async (_, hooksOf) => {
	const kept = new Response(null, { status: 204 });
	const marks = { name: 'marks', finish: (_, response) => response.headers.append('x-mark', '1') };
	const { ask } = appOf([{ name: 'keeps', ...hooksOf(kept) }, marks]);
	const answers = [await ask('/a'), await ask('/a')];
	expect(answers.map((one) => `${one.status} ${one.headers.get('x-mark')}`)).toEqual([
		'204 1',
		'204 1'
	]);
	expect([...kept.headers]).toEqual([]);
});

describe('event.after', () => {
	const after = {
		name: 'after',
		begin({ event }) {
			const callbacks = [];
			slotsOf(event).set(after, callbacks);
			event.after = (callback) => callbacks.push(callback);
		},
		finish(context) {
			const { run, onError } = context.connectionContext();
			for (const callback of slotsOf(context.event).get(after)) {
				const work = new Promise((resolve) => setImmediate(resolve)).then(() => run(callback));
				context.event.platform.waitUntil(work.catch(onError));
			}
		}
	};

	test.each([
		[200, () => ({})],
		[303, () => redirect(303, '/')],
		[418, () => error(418)]
	])('runs after a %i, and its error reaches handleError', async (status, end) => {
		const [seen, waiting] = [[], []];
		function load(event) {
			event.after(() => {
				throw new Error('late');
			});
			return end();
		}
		const hooks = { handleError: ({ error }) => void seen.push(error.message) };
		const { ask } = appOf([after], { page: { load }, hooks });
		const platform = { waitUntil: (work) => waiting.push(work) };
		expect([(await ask('/a', {}, { platform })).status, seen]).toEqual([status, []]);
		await Promise.all(waiting);
		expect(seen).toEqual(['late']);
	});
});

describe('typed search parameters', () => {
	const search = {
		name: 'search',
		exports: { search: { in: ['page.server'] } },
		route(route) {
			const parsers = route.option('search');
			if (!parsers) return;
			const read = (url) =>
				new Proxy(parsers, { get: (_, key) => parsers[key](url.searchParams.get(key)) });
			return {
				load: (_, __, next) => next({ prepare: (event) => (event.search = read(event.url)) }),
				async render({ event }, input, next) {
					const page = { ...input.page, search: read(event.url) };
					return { ...(await next({ ...input, page })), head: '[head]' };
				},
				pageGlobal: ({ event }) => ({ 'typed-search': { ...read(event.url) } })
			};
		}
	};
	const page = {
		search: { n: (value) => Number(value) || error(400, 'n is wrong'), q: String },
		load: (event) => ({ twice: event.search.n * 2 })
	};

	test('reach both kinds of load, the components and the browser', async () => {
		const universal = { load: ({ data, search }) => ({ ...data, next: search.n + 1 }) };
		const { ask, shown } = appOf([search], { page, universal });
		expect(await shown('/a?n=4&q=x')).toBe('[head]shown 8,5,4,x');

		const html = await (await ask('/a?n=4&q=</script>')).text();
		const [, fields] = /<script>\{app=(\{.*?\});const element/.exec(html);
		const global = new Function('location', `return ${fields}`)('http://app.test/a');
		expect(global['typed-search']).toEqual({ n: 4, q: '</script>' });
		expect(fields).not.toContain('</script>');
	});

	test('count as used only if the load read them, and may refuse a value', async () => {
		const { ask } = appOf([search], { page });
		const { nodes } = await (await ask('/a/__data.json?n=4&q=x')).json();
		expect(nodes[1].uses).toEqual({ search_params: ['n'] });
		const refused = await (await ask('/a/__data.json?n=x')).json();
		expect(refused.nodes[1]).toMatchObject({ status: 400, error: { message: 'n is wrong' } });
	});
});

describe('jobs', () => {
	const logged = (log, name, more) => ({
		name,
		start: () => void log.push(`start ${name}`),
		stop: () => void log.push(`stop ${name}`),
		...more
	});

	test('start once, after init and before any request, and stop in reverse', async () => {
		const log = [];
		const { server, ask } = appOf([logged(log, 'a'), logged(log, 'b')], {
			hooks: { init: () => log.push('init') },
			endpoint: { GET: () => json(log.push('request')), prerender: true }
		});
		await Promise.all([ask('/api'), server.prerender(new Request('http://app.test/api'))]);
		await Promise.all([server.stop(), server.stop()]);
		expect(log.join()).toBe('init,start a,start b,request,request,stop b,stop a');
	});

	test('are found among the routes’ exports', async () => {
		const found = [];
		const jobs = {
			name: 'jobs',
			exports: { cron: { in: ['endpoint'] } },
			async start(server) {
				for (const route of server.routes)
					found.push((await server.loadRoute(route)).option('cron'));
			}
		};
		await appOf([jobs], { endpoint: { cron: '0 * * * *' } }).server.init();
		expect(found).toEqual(['0 * * * *', undefined]);
	});

	test('that have started are stopped, even if others fail to start or to stop', async () => {
		const log = [];
		const fail = () => Promise.reject(new Error('broken'));
		const { server } = appOf([
			logged(log, 'a'),
			logged(log, 'b', { stop: fail }),
			logged(log, 'c', { start: fail })
		]);
		await expect(server.init()).rejects.toThrow('broken');
		await expect(server.stop()).rejects.toThrow('The extension "b" failed to stop.');
		expect(log).toEqual(['start a', 'start b', 'stop a']);
	});
});

describe('a claim', () => {
	const health = (more) => ({
		name: 'health',
		claim: (_, url) =>
			url.pathname === '/health' ? { answer: () => text('ok'), ...more } : undefined
	});
	const crossSite = {
		method: 'POST',
		headers: { origin: 'http://other.test' },
		body: new URLSearchParams({ a: '1' })
	};

	test('answers in place of a route, inside handle', async () => {
		const handle = async ({ event, resolve }) => text(`[${await (await resolve(event)).text()}]`);
		const { shown } = appOf([health()], { hooks: { handle } });
		expect([await shown('/health'), await shown('/api')]).toEqual(['[ok]', '[api]']);
	});

	test('has the origin check, unless it brings its own', async () => {
		expect((await appOf([health()]).ask('/health', crossSite)).status).toBe(403);
		const open = health({ checkOrigin: () => undefined });
		expect((await appOf([open]).ask('/health', crossSite)).status).toBe(200);
	});

	test('of a route runs inside that route’s guards', async () => {
		const claims = { name: 'claims', route: () => ({ claim: () => ({ answer: () => text('') }) }) };
		expect((await appOf([claims], { guard: () => error(403) }).ask('/a')).status).toBe(403);
	});
});

test('hooks run in the documented order, with the first extension outermost', async () => {
	const log = [];
	function logger(name) {
		const note = (point) => () => void log.push(`${point} ${name}`);
		const wrap = (point) => (_, next) => (note(point)(), next());
		return {
			name,
			...Object.fromEntries(
				['claim', 'begin', 'beforeHandle', 'pageGlobal', 'finish'].map((one) => [one, note(one)])
			),
			resolve: wrap('resolve'),
			page: wrap('page'),
			load: (_, __, next) => (note('load')(), next({ prepare: note('prepare') })),
			render: (_, input, next) => (note('render')(), next(input))
		};
	}
	const passing = (name) => (input) => (log.push(name), input.resolve(input.event));
	const app = {
		page: { load() {} },
		guard: passing('guard'),
		hooks: { handle: passing('handle') }
	};
	await appOf([logger('a'), logger('b')], app).ask('/a');
	const both = (points) => points.split(' ').flatMap((point) => [`${point} a`, `${point} b`]);
	expect(log).toEqual([
		...both('claim begin beforeHandle'),
		'handle',
		'guard',
		...both('resolve page load prepare render pageGlobal finish')
	]);
});

test('an extension is asked about each route once', async () => {
	const route = vi.fn();
	const { ask } = appOf([{ name: 'counts', route }]);
	for (const path of ['/a', '/b', '/api', '/api', '/a/__data.json']) await ask(path);
	expect(route.mock.calls.map(([{ definition }]) => definition.id)).toEqual(['/[slug]', '/api']);
});

test.each([
	'claim',
	'begin',
	'route',
	'beforeHandle',
	'resolve',
	'page',
	'load',
	'render',
	'pageGlobal',
	'finish'
])('an error in `%s` is a 500 that handleError sees', async (point) => {
	const broken = {
		name: 'broken',
		[point]() {
			throw new Error('broken');
		}
	};
	const handleError = vi.fn();
	const { ask } = appOf([broken], {
		page: { load: () => ({ a: 'secret' }) },
		hooks: { handleError }
	});
	const response = await ask('/a');
	expect([response.status, handleError.mock.calls[0][0].error.message]).toEqual([500, 'broken']);
	expect(await response.text()).not.toContain('secret');
});

test('a wrapper that returns nothing is named', async () => {
	const hooks = { handleError: ({ error }) => ({ message: error.message }) };
	const { ask } = appOf([{ name: 'forgetful', resolve: (_, next) => void next() }], { hooks });
	const response = await ask('/api', { headers: { accept: 'application/json' } });
	expect((await response.json()).message).toContain('resolve hook of the extension "forgetful"');
});

test.each([
	[() => ({ name: 'uncalled' }), 'extensions[0] must be an object with a name'],
	[undefined, 'extensions[0] must be an object with a name'],
	[{ name: 'a', exports: { load: { in: ['endpoint'] } } }, '"load", which already has a meaning']
])('a wrong extension is refused at once: %#', (extension, message) => {
	expect(() => appOf([extension])).toThrow(message);
});
