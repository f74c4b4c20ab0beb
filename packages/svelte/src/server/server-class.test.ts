import { error, text, toIncoming } from '@kitlib/http';
import { expect, test, vi } from 'vitest';
import { createServerClass } from './server-class.js';

// The renderer imports a component, which only Svelte's plugin can load.
vi.mock('./render.js', () => ({ renderPage: vi.fn() }));

function serverWith(hooks, features) {
	const Server = createServerClass({
		settings: { base: '', assets: '' },
		env: { publicPrefix: 'PUBLIC_', privatePrefix: '' },
		hooks,
		features
	});
	const routes = [{ id: '/', endpoint: () => ({ GET: () => text('route') }) }];
	return new Server({ _: { routes, matchers: async () => ({}) } });
}

const incoming = () => toIncoming(new Request('http://app.test/'));

test('a request that comes while the hooks are loading waits for them', async () => {
	const { promise, resolve } = Promise.withResolvers();
	const server = serverWith(() => promise);
	void server.init({ env: {} });
	const answers = [server.handle(incoming()), server.hasSocket(incoming())];
	resolve({ handle: () => text('hook') });
	expect([await (await answers[0]).text(), await answers[1]]).toEqual(['hook', false]);
});

test('a request to a server that nobody has started says what to call', async () => {
	await expect(serverWith(async () => ({})).handle(incoming())).rejects.toThrow('server.init');
});

test.each([
	[[], 200],
	[[{ load: () => ({ handle: () => error(403) }) }], 403]
])('a feature may still set `remote` and `remoteGuards`: %#', async (guards, status) => {
	const findCall = (_, url) => ({ module: 'todos', url, run: async () => text('called') });
	const feature = (app) => {
		app.remote = { begin() {}, findCall };
		app.remoteGuards = { todos: guards };
	};
	const server = serverWith(async () => ({}), [feature]);
	await server.init({ env: {} });
	const response = await server.respond(new Request('http://app.test/_app/remote/todos/all'));
	expect(response.status).toBe(status);
	expect((await response.text()) === 'called').toBe(status === 200);
});
