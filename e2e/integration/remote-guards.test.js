import { symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { hashText } from '@kitlib/http/etag';
import { createRemoteClient } from '@kitlib/remote/client';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../support/apps.js';
import { FILES } from './remote-guards-app.js';

const options = JSON.stringify({
	compilerOptions: { experimental: { async: true } },
	experimental: { remoteFunctions: true, tracing: { server: true } }
});

const idIn = (file) => (name) => `${hashText(file)}/${name}`;
const admin = idIn('src/routes/admin/data.remote.js');
const relay = idIn('src/lib/relays.remote.js');
const signIn = idIn('src/routes/admin/sign-in/own.remote.js')('signIn');
const plans = idIn('src/routes/(members)/[[lang]]/teams/[team]/team.remote.js')('plans');

const MAKERS = {
	plain: 'query',
	batch: 'query_batch',
	live: 'query_live',
	built: 'prerender',
	change: 'command'
};
const READS = ['plain', 'batch', 'live', 'iterated', 'built'];
const WRITES = [...READS, 'change'];
const REFRESHED = ['plain', 'batch'];

/** A user who claims to be on the page `from`. `received()` is all that the server has sent them. */
function visitor(origin, cookie, from = '/') {
	const bodies = [];
	async function send(path, init = {}) {
		const response = await fetch(origin + path, {
			redirect: 'manual',
			...init,
			headers: { accept: 'text/html', ...init.headers, cookie, origin }
		});
		bodies.push(await response.clone().text());
		return response;
	}
	const client = createRemoteClient({
		path: '/_app/remote',
		fetch: send,
		pageUrl: () => new URL(from, origin),
		redirector: () => () => {}
	});
	const call = (maker, id, argument) => client[maker](id)(argument);
	const post = (path, fields) => send(path, { method: 'POST', body: new URLSearchParams(fields) });
	/** Posts a form as its script does. `data` is in devalue's form. */
	const submit = (id, kind, refreshes) =>
		send(`/_app/remote/${id}`, {
			method: 'POST',
			headers: { 'content-type': 'application/json', 'x-sveltekit-pathname': from },
			body: JSON.stringify({ data: JSON.stringify([{ kind: 1 }, kind]), refreshes })
		});
	return { send, call, post, submit, received: () => bodies.join('\n') };
}

const queryOf = (user, kind, argument = 'a') => user.call(MAKERS[kind], admin(kind), argument);
const page = (path) => (user, kind) => user.send(`${path}?kind=${kind}`);
const posted = (path) => (user, kind) => user.post(`${path}?kind=${kind}`);
const relayed = (maker, name) => (user, kind) => user.call(maker, relay(name), kind);
const updating = (name) => (user, kind) =>
	user.call('command', relay(name), kind).updates(queryOf(user, kind));

/** Each way to reach a function, the kinds that it can reach, and how to try it. */
const WAYS = [
	['a call from the browser', Object.keys(MAKERS), queryOf],
	['a form with JavaScript', ['send'], (user) => user.submit(admin('send'), '')],
	['a form without JavaScript', ['send'], (user) => user.post(`/?/remote=${admin('send')}`)],
	[
		'a form posted to a page that the guard leaves open',
		['send'],
		(user) => user.post(`/admin/sign-in?/remote=${admin('send')}`)
	],
	['the render of a public page', READS, page('/render')],
	['a page that the guard leaves open', READS, page('/admin/sign-in/render/sign-in')],
	['a page behind the guard', READS, page('/admin/users/ann')],
	['a page that reads `loading` first', ['plain', 'batch', 'live'], page('/peek')],
	['a universal load', READS, page('/universal')],
	['a server load', READS, page('/load')],
	['a request for data', READS, page('/load/__data.json')],
	['a streamed promise', READS, page('/streamed')],
	['`event.fetch` of a public page', READS, page('/fetching')],
	['an action', WRITES, posted('/action')],
	['an endpoint', WRITES, posted('/endpoint')],
	['the app’s `handle`', WRITES, posted('/hook')],
	['a public query', READS, relayed('query', 'viaQuery')],
	['a public batch', READS, relayed('query_batch', 'viaBatch')],
	['a public live query', READS, relayed('query_live', 'viaLive')],
	['a public command', WRITES, relayed('command', 'viaCommand')],
	['a public form with JavaScript', WRITES, (user, kind) => user.submit(relay('viaForm'), kind)],
	[
		'a public form without JavaScript',
		WRITES,
		(user, kind) => user.post(`/?/remote=${relay('viaForm')}`, { kind })
	],
	['`refresh` in a public command', REFRESHED, relayed('command', 'refresh')],
	['`set` in a public command', REFRESHED, relayed('command', 'set')],
	['`requested(…).refreshAll()`', REFRESHED, updating('refreshAll')],
	['`refresh` of each that is requested', REFRESHED, updating('refreshEach')],
	['`set` of each that is requested', REFRESHED, updating('setEach')],
	[
		'`requested` in a public form',
		REFRESHED,
		(user, kind) => user.submit(relay('refreshInForm'), kind, [queryOf(user, kind).key])
	],
	[
		'`requested` in a command that the guard leaves open',
		['plain'],
		(user, kind) => user.call('command', signIn).updates(queryOf(user, kind))
	]
];
const GRID = WAYS.flatMap(([way, kinds, attempt]) => kinds.map((kind) => [way, kind, attempt]));

describe.each(['dev', 'start'])('under %s', (command) => {
	let app;
	let server;
	const as = (name, from) => visitor(server.origin, name ? `user=${name}` : '', from);
	const takeLog = async () => (await fetch(`${server.origin}/log`)).json();

	/** What a user receives from an attempt, and what ran on the server for it. */
	async function outcomeOf(user, attempt, kind) {
		await takeLog();
		await Promise.allSettled([attempt(user, kind)]);
		return { received: user.received(), log: await takeLog() };
	}

	beforeAll(async () => {
		app = await createApp({ files: FILES, options });
		await symlink(join(app.directory, 'elsewhere'), join(app.directory, 'src/routes/admin/linked'));
		if (command === 'start') await app.build();
		server = await app[command]();
		// Dev knows a module by its id only once a page has imported it.
		expect((await as().send('/')).status).toBe(200);
	}, 180_000);
	afterAll(async () => {
		await server?.stop();
		await app.remove();
	});

	test.each(GRID)('%s reaches a guarded %s only for an admin', async (_, kind, attempt) => {
		for (const from of ['/', '/admin/sign-in']) {
			const refused = await outcomeOf(as('guest', from), attempt, kind);
			expect(refused.received).not.toContain('classified');
			expect(refused.log).not.toContain('ran');
			expect(refused.received).toContain('Admins only');
		}
		const allowed = await outcomeOf(as('admin'), attempt, kind);
		expect(allowed.received).toMatch(/classified(?! for undefined)/);
	});

	test.each(['/', '/admin/sign-in', '/admin/users/sign-in', '/nowhere', '/%E0'])(
		'a guard is given the function’s folder when a call claims to be from %s',
		async (from) => {
			const { log } = await outcomeOf(as('admin', from), queryOf, 'plain');
			const again = from.includes('users')
				? ['admin guard ["/admin","/admin",{"name":"sign-in"}]']
				: [];
			expect(log).toEqual(['admin guard ["/admin","/admin",{}]', ...again, 'ran']);
		}
	);

	test('the function itself still sees the page that calls it', async () => {
		expect(await as('admin', '/admin/users/ann').call('query', admin('where'))).toEqual([
			'/admin/users/[name]',
			'/admin/users/ann',
			{ name: 'ann' }
		]);
	});

	test('a guard judges the parameters that the function sees, and no path made of them', async () => {
		const ask = (user) => user.call('query', plans);
		const own = await outcomeOf(as('red', '/fr/teams/red/news'), ask);
		expect(own.received).toContain('classified of red');
		expect(own.log).toEqual([
			'members guard',
			'team guard ["/(members)/[[lang]]/teams/[team]","/teams/[team]",{"lang":"fr","team":"red"}]',
			'members guard',
			'team guard ["/(members)/[[lang]]/teams/[team]","/teams/[team]",{"lang":"fr","team":"red","tab":"news"}]'
		]);
		for (const from of ['/teams/blue/news', '/'])
			await expect(ask(as('red', from))).rejects.toMatchObject({ status: 403 });
		await expect(ask(as('', '/teams/red/news'))).rejects.toMatchObject({ status: 401 });
	});

	test.each([
		['redirected', 303, '/admin/sign-in'],
		['moved', 302, '/admin/sign-in'],
		['answered', 403, null],
		['denied', 401, null],
		['late', 403, null],
		['broken', 500, null]
	])('a user who is %s gets a %i from a public page', async (name, status, location) => {
		const user = as(name);
		const response = await user.send('/render?kind=plain');
		expect([response.status, response.headers.get('location')]).toEqual([status, location]);
		expect(user.received()).not.toContain('classified');
	});

	test('a guard that has not read where it is runs once in a request', async () => {
		const { received, log } = await outcomeOf(as('ann'), page('/club'));
		expect(received).toContain('classified list');
		expect(log).toEqual(['members guard']);
	});

	test('a guard that has read where it is runs again only for another place', async () => {
		const same = await outcomeOf(as('admin'), page('/admin'), 'plain');
		expect(same.log).toEqual(['admin guard ["/admin","/admin",{}]', 'ran']);
		const other = await outcomeOf(as('admin'), page('/admin/users/ann'), 'plain');
		expect(other.log).toEqual([
			'admin guard ["/admin/users/[name]","/admin/users/ann",{"name":"ann"}]',
			'admin guard ["/admin","/admin",{}]',
			'admin guard ["/admin","/admin",{"name":"ann"}]',
			'ran'
		]);
	});

	test('a guard may call a function that is behind it, and what it gets reaches nobody else', async () => {
		const member = visitor(server.origin, 'asks=1; user=ann');
		expect((await member.send('/profile')).status).toBe(200);
		expect(member.received()).toContain('classified list');
		const stranger = visitor(server.origin, 'asks=1');
		expect((await stranger.send('/profile')).status).toBe(401);
		expect(stranger.received()).not.toContain('classified');
	});

	test.each(['refreshAll', 'refreshEach'])(
		'%s tells a refused user nothing of what the schema thinks',
		async (name) => {
			const attempt = (user) =>
				user.call('command', relay(name), 'plain').updates(queryOf(user, 'plain', 'bad'));
			expect((await outcomeOf(as('guest'), attempt)).received).toContain('Admins only');
			expect((await outcomeOf(as('admin'), attempt)).received).toContain('Bad Request');
		}
	);

	test.each([
		['that is first imported during the request', '/unseen'],
		['in a linked folder', '/linking']
	])('a module %s is guarded', async (_, path) => {
		expect((await as('guest').send(path)).status).toBe(403);
		expect(await (await as('admin').send(path)).text()).toBe('classified');
	});
});

test('a file that a function’s guard reads is deployed with every route', async () => {
	const app = await createApp({
		options,
		adapter: './adapter.js',
		files: {
			'adapter.js': `export default () => ({
				name: 'test',
				supports: { read: () => true },
				adapt: (builder) => console.log('assets:', builder.findServerAssets([]).join())
			});`,
			'src/routes/admin/admins.txt': 'ann\n'.repeat(50),
			'src/routes/admin/+hooks.server.js': `import { read } from '$app/server';
				import admins from './admins.txt';
				export const handle = () => read(admins);`,
			'src/routes/admin/data.remote.js': `import { query } from '$app/server';
				export const secret = query(() => 1);`,
			'src/routes/+server.js': `import { secret } from './admin/data.remote.js';
				export const GET = async () => new Response(await secret());`
		}
	});
	onTestFinished(app.remove);
	expect((await app.build()).output).toMatch(/assets: \S*admins\./);
});
