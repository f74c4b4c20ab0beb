import { expect, test } from 'vitest';
import { createServer } from '../../index.js';

/** The cache headers that reach a CDN when the app's `handle` sets these, on a route with these guards. */
async function sentWith(headers, guards) {
	const pass = ({ event, resolve }) => resolve(event);
	const server = createServer({
		routes: [
			{
				id: '/',
				endpoint: () => ({ GET: () => new Response('secret') }),
				guards: guards.map((exported) => ({ load: () => ({ handle: pass, ...exported }) }))
			}
		],
		hooks: { handle: async (input) => new Response((await pass(input)).body, { headers }) }
	});
	const response = await server.respond(new Request('http://app.test/'));
	return Object.fromEntries([...response.headers].filter(([name]) => name.endsWith('-control')));
}

test.each([
	['public, max-age=60, s-maxage=600', 'private, max-age=60'],
	['Public,S-MaxAge=600', 'private'],
	['max-age=60', 'private, max-age=60'],
	['private="set-cookie, x-user", max-age=60', 'private, max-age=60'],
	['max-age=60, private', 'max-age=60, private'],
	['no-cache, no-store', 'no-cache, no-store']
])('behind a guard, the cache-control %s becomes %s', async (given, sent) => {
	expect(await sentWith({ 'cache-control': given }, [{}])).toEqual({ 'cache-control': sent });
});

const SHARED = {
	'cache-control': 'public, s-maxage=60',
	'cdn-cache-control': 'max-age=60',
	'netlify-cdn-cache-control': 'max-age=60',
	'surrogate-control': 'max-age=60'
};

test('a CDN may keep a guarded answer only if every guard calls its content public', async () => {
	const open = { allowPrerender: true };
	expect(await sentWith(SHARED, [open, {}])).toEqual({ 'cache-control': 'private' });
	expect(await sentWith(SHARED, [open, open])).toEqual(SHARED);
	expect(await sentWith(SHARED, [])).toEqual(SHARED);
});
