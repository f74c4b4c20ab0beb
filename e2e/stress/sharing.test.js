import { Agent } from 'node:http';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../support/apps.js';
import { FULL, seeded, send, together } from './setup.js';

const OPTIONS = {
	experimental: { remoteFunctions: true },
	compilerOptions: { experimental: { async: true } }
};
const HTML = { accept: 'text/html' };
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const KEPT = Object.entries({ json: 200, empty: 204, redirect: 303, frozen: 302 });

/** Each kind of request: what is sent, the status, and texts that must be there, with `%` for the user. */
function kindsOf(remoteModule) {
	const post = (path, headers) => ({ path, method: 'POST', body: 'a=1', headers });
	return [
		...['/kept', '/from-hook', '/guarded'].flatMap((path) =>
			KEPT.map(([kind, status]) => [{ path: `${path}?kind=${kind}` }, status])
		),
		[{ path: '/kept?kind=json', method: 'HEAD' }, 200],
		[{ path: '/kept?kind=json&cached' }, 200, '{"ok":true}'],
		[{ path: '/echo' }, 200, 'echo %', 'echo=%'],
		[{ path: '/proxy' }, 200, 'echo %', 'echo=%'],
		[{ path: '/proxy?request' }, 200, 'echo %', 'echo=%'],
		[{ path: '/events' }, 200, 'streamed to %'],
		[{ path: '/page', headers: HTML }, 200, 'page of %', 'query of %, batch of %', 'later for %'],
		[{ path: '/page/__data.json' }, 200, 'later for %', 'settled long ago'],
		[{ path: '/page?refused', headers: HTML }, 403, 'Refused'],
		[{ path: '/page?broken', headers: HTML }, 500, 'failed for %'],
		[post('/page?/fail', { ...FORM, ...HTML }), 422, 'page of %'],
		[post('/page?/fail', { ...FORM, 'x-sveltekit-action': 'true' }), 200, 'the same for all'],
		[post(`/page?/remote=${remoteModule}/sign`, { ...FORM, ...HTML }), 200, 'signed by % as %'],
		[{ path: `/_app/remote/${remoteModule}/who` }, 200, '"%']
	];
}

let app;
beforeAll(async () => {
	app = await createApp({ from: 'e2e/stress/sharing-app', options: JSON.stringify(OPTIONS) });
	await app.build();
});
afterAll(() => app?.remove());

test.each([1, 2, 3])(
	'two users of an app that shares things in module variables get nothing of each other: seed %i',
	async (seed) => {
		const server = await app.start();
		onTestFinished(server.stop);
		const agent = new Agent({ keepAlive: true });
		onTestFinished(() => agent.destroy());
		// The page names the module of its remote functions.
		const page = await send(server, { path: '/page', headers: { ...HTML, cookie: 'user=x' } });
		const kinds = kindsOf(/remote=([\w-]+)/.exec(page.text)[1]);

		const random = seeded(seed);
		const requests = Array.from({ length: FULL ? 20_000 : 400 }, (_, i) => ({
			// Each request has a name of its own, so that a leak between one user's requests shows too.
			user: `${random(2) ? 'ada' : 'bob'}-${i}-`,
			kind: kinds[random(kinds.length)]
		}));
		expect(new Set(requests.map(({ kind }) => kind)).size).toBe(kinds.length);

		await together(16, async () => {
			while (requests.length > 0) {
				const { user, kind } = requests.pop();
				const [given, status, ...texts] = kind;
				const headers = { ...given.headers, cookie: `user=${user}`, origin: server.origin };
				const answer = await send(server, { ...given, headers, agent });
				const all = Object.entries(answer.headers).join('\n') + answer.text;
				const wanted = ['before=%', 'after=%', 'x-pending,%', 'x-appended,%', ...texts];
				expect({
					path: given.path,
					status: answer.status,
					names: [...new Set(all.match(/(ada|bob)-\d+-/g))],
					missing: wanted.filter((text) => !all.includes(text.replaceAll('%', user)))
				}).toEqual({ path: given.path, status, names: [user], missing: [] });
			}
		});
	}
);
