import { error, StatusError } from '@kitlib/http';
import { expect, test, vi } from 'vitest';
import { applyReroute, describeError, sequence } from './index.js';

const passing =
	(options) =>
	({ event, resolve }) =>
		resolve(event, options);

async function optionsOf(...handlers) {
	const resolve = vi.fn(() => new Response());
	await sequence(...handlers)({ event: {}, resolve });
	return resolve.mock.calls[0][1];
}

test('hooks nest, and each gets the event that the one before passed on', async () => {
	const named =
		(name) =>
		async ({ event, resolve }) =>
			new Response(`${name}(${await (await resolve({ path: event.path + name })).text()})`);
	const response = await sequence(
		named('a'),
		sequence(),
		sequence(named('b'))
	)({ event: { path: '' }, resolve: ({ path }) => new Response(path) });
	expect(await response.text()).toBe('a(b(ab))');
});

test('transforms run from the last hook to the first, and of other options the first wins', async () => {
	const [first, second] = [() => true, () => false];
	const adding =
		(text) =>
		async ({ html }) =>
			html + text;
	const options = await optionsOf(
		passing({ transformPageChunk: adding('1'), preload: first }),
		passing(),
		passing({
			transformPageChunk: adding('2'),
			preload: second,
			filterSerializedResponseHeaders: second
		})
	);
	expect(await options.transformPageChunk({ html: '', done: true })).toBe('21');
	expect([options.preload, options.filterSerializedResponseHeaders]).toEqual([first, second]);
});

test('sequence names the argument that is no hook', () => {
	expect(() => sequence(passing(), undefined)).toThrow('Argument 2');
});

test('handleError sees unexpected errors alone, and their messages are not shown', async () => {
	const handleError = vi.fn();
	expect(
		await Promise.resolve()
			.then(() => error(400, 'Shown'))
			.catch((thrown) => describeError(thrown, 'event', handleError))
	).toEqual({ message: 'Shown' });
	expect(handleError).not.toHaveBeenCalled();
	expect(await describeError(new Error('secret'), 'event', handleError)).toEqual({
		message: 'Internal Error'
	});
	expect(
		await describeError(
			new StatusError(404, 'Not Found', 'detail'),
			'event',
			({ status, message, event }) => ({ message: `${status} ${message} ${event}` })
		)
	).toEqual({ message: '404 Not Found event' });
});

test('a handleError that throws is reported, and the user still gets a message', async () => {
	const log = vi.spyOn(console, 'error').mockImplementation(() => {});
	expect(
		await describeError(new Error('first'), {}, () => Promise.reject(new Error('second')))
	).toEqual({ message: 'Internal Error' });
	expect(log.mock.calls.join()).toMatch(/second.*first/s);
	log.mockRestore();
});

test('reroute may be async, cannot change the URL, and must give a path', async () => {
	const url = new URL('http://app.test/a');
	expect(await applyReroute(async () => '/b', url)).toBe('/b');
	expect(await applyReroute((given) => void (given.url.pathname = '/c'), url)).toBe('/a');
	await expect(applyReroute((given) => given.url, url)).rejects.toThrow('must return a path');
});
