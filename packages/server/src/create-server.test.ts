import { globSync, readFileSync } from 'node:fs';
import { error, text, toIncoming } from '@kitlib/http';
import { handshake } from '@kitlib/realtime';
import { describe, expect, test } from 'vitest';
import { createBareServer, createServer, remoteFunctions, sockets } from './index.js';

const ask = (server, path, init, host) =>
	server.respond(new Request(`http://app.test${path}`, init), host);

/** Remote functions of which `/call` is the only one. */
const REMOTE = {
	begin() {},
	findCall: (_, url) =>
		url.pathname === '/call' ? { module: 'todos', url, run: async () => text('called') } : undefined
};

describe.each([
	['createServer', createServer],
	['createBareServer', createBareServer]
])('%s', (_, create) => {
	const refuses = { load: () => ({ handle: () => error(403) }) };
	const eager = { name: 'eager', resolve: () => text('answered') };

	test.each([[undefined], [[]], [[eager]]])(
		'runs guards with the extensions %j',
		async (extensions) => {
			const routes = [
				{ id: '/', endpoint: () => ({ GET: () => text('secret') }), guards: [refuses] }
			];
			const server = create({ routes, rootGuard: refuses, extensions });
			expect((await ask(server, '/')).status).toBe(403);
			expect((await ask(server, '/missing')).status).toBe(403);
		}
	);
});

describe.each([
	['no extension', (app) => createServer(app)],
	['the extension', (app) => createBareServer({ ...app, extensions: [sockets({ handshake })] })]
])('a socket route, with %s given,', (_, create) => {
	const socket = { message: (peer, message) => peer.send(`heard ${message}`) };
	const server = create({
		routes: [
			{ id: '/socket', endpoint: () => ({ socket }), endpointFile: '+server.js' },
			{ id: '/plain', endpoint: () => ({ GET: ({ fetch }) => fetch('/socket', { headers }) }) }
		]
	});
	const headers = { upgrade: 'websocket' };

	test('gives its connection to an upgrader of the host’s own', async () => {
		const { promise: sent, resolve: send } = Promise.withResolvers();
		function upgrade(connection) {
			connection.opened({ send, close() {}, bufferedAmount: () => 0 });
			connection.received('hello');
			return new Response(null, { status: 204 });
		}
		expect((await ask(server, '/socket', { headers }, { upgrade })).status).toBe(204);
		expect(await sent).toBe('heard hello');
	});

	test('is a 426 for a plain GET, for a host with no sockets, and for event.fetch', async () => {
		const upgrade = () => text('opened');
		expect((await ask(server, '/socket', {}, { upgrade })).status).toBe(426);
		expect((await ask(server, '/socket', { headers })).status).toBe(426);
		expect((await ask(server, '/plain', { headers }, { upgrade })).status).toBe(426);
	});

	test('is known to hasSocket', async () => {
		const has = (path) => server.hasSocket(toIncoming(new Request(`http://app.test${path}`)));
		expect(await Promise.all(['/socket', '/plain', '/missing'].map(has))).toEqual([
			true,
			false,
			false
		]);
	});
});

test('options for remote functions are refused where they would be ignored', () => {
	expect(() => createBareServer({ routes: [], remote: {} })).toThrow('remoteFunctions()');
	const extensions = [remoteFunctions({ remote: {}, folderOf() {} })];
	for (const create of [createServer, createBareServer]) {
		expect(() => create({ routes: [], extensions, remoteGuards: {} })).toThrow('folderOf');
		expect(() => create({ routes: [], extensions, remoteFolder() {} })).toThrow('folderOf');
	}
});

describe('the objects that a host passes', () => {
	const refuses = { load: () => ({ handle: () => error(403) }) };
	const routes = [{ id: '/', endpoint: () => ({ GET: () => text('secret') }) }];

	test.each([
		['hooks', { handle: () => error(403) }, '/'],
		['rootGuard', refuses, '/missing']
	])('may inherit %s, as from a class', async (name, value, path) => {
		const app = Object.assign(Object.create({ [name]: value }), { routes });
		expect((await ask(createServer(app), path)).status).toBe(403);
	});

	test('may get remoteGuards after the server is made', async () => {
		const app = { routes, remote: REMOTE };
		const server = createServer(app);
		expect((await ask(server, '/call')).status).toBe(200);
		app.remoteGuards = { todos: [refuses] };
		expect((await ask(server, '/call')).status).toBe(403);
	});

	test('may be reused for the next request', async () => {
		const server = createServer({
			routes: [
				{ id: '/', endpoint: () => ({ GET: ({ fetch }) => fetch('/user') }) },
				{ id: '/user', endpoint: () => ({ GET: ({ platform }) => text(platform.user) }) }
			]
		});
		const host = {};
		const answers = ['ada', 'bob'].map((user) => {
			host.platform = { user };
			return ask(server, '/', {}, host).then((response) => response.text());
		});
		expect(await Promise.all(answers)).toEqual(['ada', 'bob']);
	});
});

describe('an extension', () => {
	const needsUser = {
		load: () => ({
			handle: ({ event, resolve }) => (event.url.search === '?ada' ? resolve(event) : error(403))
		})
	};
	const routes = [
		{ id: '/', endpoint: () => ({ GET: () => text('mine') }), guards: [needsUser] },
		{ id: '/open', endpoint: () => ({ GET: () => text('open') }) }
	];
	const serverWith = (...extensions) => {
		const remote = remoteFunctions({ remote: REMOTE, folderOf: () => ({ guards: [needsUser] }) });
		return createServer({ routes, extensions: [...extensions, remote] });
	};

	test.each([
		['/?ada', 'private'],
		['/call?ada', 'private'],
		['/open', 'public, s-maxage=60']
	])('that makes every response public leaves %s %s', async (path, expected) => {
		const finish = (_, { headers }) => headers.set('cache-control', 'public, s-maxage=60');
		const response = await ask(serverWith({ name: 'public', finish }), path);
		expect(response.headers.get('cache-control')).toBe(expected);
	});

	test('that is listed before remote functions still runs inside their guards', async () => {
		const server = serverWith({ name: 'eager', resolve: () => text('kept') });
		expect((await ask(server, '/call?ada')).status).toBe(200);
		expect((await ask(server, '/call')).status).toBe(403);
	});

	test('may return one response from finish to everyone', async () => {
		const kept = new Response(null, { status: 503 });
		const finish = ({ event }, { headers }) => headers.append('x-user', event.url.search);
		const server = serverWith({ name: 'closed', finish: () => kept }, { name: 'user', finish });
		await ask(server, '/open?ada');
		expect((await ask(server, '/open?bob')).headers.get('x-user')).toBe('?bob');
	});
});

describe('the boundary between the core and the extensions', () => {
	const cwd = import.meta.dirname;
	const sourcesIn = (folder) =>
		globSync(`${folder}/**/*.ts`, { cwd })
			.filter((file) => !file.endsWith('.test.ts'))
			.map((file) => [file, readFileSync(`${cwd}/${file}`, 'utf8')]);

	test('the core names no feature', () => {
		const feature = /remote|socket|guard(?!Promises)|prerender|realtime|extensions\//gi;
		const files = sourcesIn('core');
		expect(files.length).toBeGreaterThan(30);
		expect(files.flatMap(([file, code]) => code.match(feature)?.map(() => file) ?? [])).toEqual([]);
	});

	test('the built-in extensions import only public types from the core', () => {
		const imports = sourcesIn('extensions').flatMap(
			([, code]) => code.match(/^import [^;]*\/core\/.*;/gm) ?? []
		);
		const isPublic = /^import type .*\/core\/(extension|options|settings|routes\/types)\.js';$/s;
		expect(imports.length).toBeGreaterThan(5);
		expect(imports.filter((one) => !isPublic.test(one))).toEqual([]);
	});
});

test('match gives the route that a request would get, and runs no hook but reroute', async () => {
	const never = () => {
		throw new Error('This must not run.');
	};
	const server = createServer({
		base: '/base',
		routes: [{ id: '/[kind]/[id]', endpoint: never }],
		hooks: { init: never, handle: never, reroute: ({ url }) => url.pathname.replace('old', 'new') }
	});
	const match = (path) => server.match(new URL(path, 'http://app.test'));
	expect(await match('/base/old/%C3%BC')).toEqual({
		id: '/[kind]/[id]',
		params: { kind: 'new', id: 'ü' }
	});
	for (const path of ['/new/1', '/base/_app/1', '/base/new/%'])
		expect(await match(path)).toBeNull();
});
