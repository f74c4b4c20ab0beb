import { error } from '@kitlib/http';
import { currentScope, trackEvents } from '@kitlib/http/server';
import { createRemoteClient } from '@kitlib/remote/client';
import { command, createRemoteServer, query } from '@kitlib/remote/server';
import { createServer } from '@kitlib/server';
import { afterEach, expect, test, vi } from 'vitest';

const ORIGIN = 'http://app.test';
const path = '/_app/remote';

afterEach(() => vi.useRealTimers());

/** A server with no Vite. `guard` is that of the module `closed`, and `/` answers with its `secret`. */
async function setUp({ guard, open = {}, closed = {}, app = {} }) {
	const secret = query(() => `classified for ${currentScope().event.locals.user}`);
	const modules = { closed: () => ({ secret, ...closed }), open: () => open };
	const guards = [{ load: () => ({ handle: guard }) }];
	const remote = createRemoteServer({ path, modules });
	await remote.describe();
	const server = createServer({
		routes: [{ id: '/', endpoint: () => ({ GET: async () => new Response(await secret()) }) }],
		around: await trackEvents(),
		remote,
		remoteFolder: (module) => (module === 'closed' ? { route: '/closed', guards } : undefined),
		...(typeof app === 'function' ? app({ secret, guards }) : app)
	});
	const send = (url, init = {}) =>
		server.respond(
			new Request(ORIGIN + url, { ...init, headers: { ...init.headers, origin: ORIGIN } })
		);
	const client = createRemoteClient({ path, fetch: send, pageUrl: () => new URL(ORIGIN) });
	return { send, client };
}

const postCommand = async (send, id) =>
	(await send(`${path}/${id}`, { method: 'POST', body: '{"data":"-1"}' })).json();

test('the guards of `remoteGuards` hold too, and are given no route', async () => {
	const routes = [];
	const { send, client } = await setUp({
		guard: ({ event }) => (routes.push(event.route.id), error(403, 'No')),
		app: ({ guards }) => ({ remoteFolder: undefined, remoteGuards: { closed: guards } })
	});
	await expect(client.query('closed/secret')()).rejects.toMatchObject({ status: 403 });
	expect((await send('/')).status).toBe(403);
	expect(routes).toEqual([null, null]);
});

test('a function sees the `locals` that its guard hands on, and the guard’s cookie is sent', async () => {
	const { send, client } = await setUp({
		guard({ event, resolve }) {
			event.cookies.set('seen', '1', { path: '/' });
			return resolve({ ...event, locals: { user: 'Ann' } });
		}
	});
	expect(await client.query('closed/secret')()).toBe('classified for Ann');
	const response = await send('/');
	expect(await response.text()).toBe('classified for Ann');
	expect(response.headers.get('set-cookie')).toMatch(/^seen=1/);
});

test('a guard sees every parameter that the function sees, also one from beneath its folder', async () => {
	const plans = query(() => `classified of ${currentScope().event.params.team}`);
	const { send } = await setUp({
		guard: ({ event, resolve }) => (event.params.team === 'theirs' ? error(403) : resolve(event)),
		closed: { plans },
		app: { routes: [{ id: '/closed/[team]', endpoint: () => ({}) }] }
	});
	const from = (page) =>
		send(`${path}/closed/plans`, { headers: { 'x-sveltekit-pathname': page } });
	expect(await (await from('/closed/mine')).text()).toContain('classified of mine');
	expect(await (await from('/closed/theirs')).text()).not.toContain('classified');
});

test('a parameter of the page that a call names cannot open a guard’s folder', async () => {
	const { send } = await setUp({
		guard: ({ event, resolve }) => (event.params.invitation ? resolve(event) : error(403)),
		app: { routes: [{ id: '/closed/[invitation]', endpoint: () => ({}) }] }
	});
	const headers = { 'x-sveltekit-pathname': '/closed/any' };
	expect((await send(`${path}/closed/secret`, { headers })).status).toBe(403);
});

test('a guard may renew a cookie when a public query calls a function behind it', async () => {
	const inner = query(() => 'classified');
	const { send } = await setUp({
		guard: ({ event, resolve }) => (event.cookies.set('new', '1', { path: '/' }), resolve(event)),
		closed: { inner },
		open: { outer: query(() => inner()) }
	});
	const response = await send(`${path}/open/outer`);
	expect(await response.text()).toContain('classified');
	expect(response.headers.get('set-cookie')).toMatch(/^new=1/);
});

test('no CDN may keep a public route’s answer that holds a guarded result', async () => {
	function handle({ event, resolve }) {
		event.setHeaders({ 'cache-control': 'public, s-maxage=60' });
		return resolve(event);
	}
	const guard = ({ event, resolve }) => resolve(event);
	const { send } = await setUp({ guard, app: { hooks: { handle } } });
	expect((await send('/')).headers.get('cache-control')).toBe('private');
	expect((await send('/other')).headers.get('cache-control')).toBe('public, s-maxage=60');
});

test('a batch of calls asks its guard once', async () => {
	const guard = vi.fn(({ event, resolve }) => (event.route.id ? resolve(event) : error(403)));
	const double = query.batch('unchecked', () => (number) => number * 2);
	const all = query(() => Promise.all([1, 2, 3].map((number) => double(number))));
	const { client } = await setUp({ guard, closed: { double }, open: { all } });
	expect(await client.query('open/all')()).toEqual([2, 4, 6]);
	expect(guard).toHaveBeenCalledTimes(1);
});

test.each([
	[true, { type: 'reconnect', first: { type: 'result', data: '["classified"]' } }],
	[false, { type: 'reconnect' }]
])(
	'`reconnect` in a public command sends a value only past the guard: %s',
	async (passes, sent) => {
		const feed = query.live(() => ['classified']);
		const { send } = await setUp({
			guard: ({ event, resolve }) => (passes ? resolve(event) : error(403)),
			closed: { feed },
			open: { touch: command(() => feed().reconnect()) }
		});
		expect((await postCommand(send, 'open/touch')).updates).toEqual({ 'closed/feed/': sent });
	}
);

test('a command does not wait for ever for a live query’s first value', async () => {
	const started = Promise.withResolvers();
	const silent = query.live(() => new Promise(() => started.resolve()));
	const { send } = await setUp({ open: { silent, touch: command(() => silent().reconnect()) } });
	vi.useFakeTimers();
	const reply = postCommand(send, 'open/touch');
	await started.promise;
	await vi.advanceTimersByTimeAsync(1000);
	expect((await reply).updates).toEqual({ 'open/silent/': { type: 'reconnect' } });
});

test('a guard that waits for a function behind itself ends in an error that says so', async () => {
	const asked = Promise.withResolvers();
	const { send } = await setUp({
		async guard({ event, resolve }) {
			asked.resolve();
			return (await event.locals.early) ? resolve(event) : error(403);
		},
		app: ({ secret }) => ({
			hooks: {
				async handle({ event }) {
					event.locals.early = Promise.resolve(secret());
					return new Response(await event.locals.early);
				},
				handleError: ({ error }) => ({ message: error.message })
			}
		})
	});
	vi.useFakeTimers();
	const answer = send('/');
	await asked.promise;
	await vi.advanceTimersByTimeAsync(30_000);
	const response = await answer;
	expect(response.status).toBe(500);
	expect(await response.text()).toMatch(/guards of \/closed gave no answer in 30 seconds/);
}, 5000);
