import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { LONG_TEXT } from './app.js';

/** The running app, as a check sees it. */
export interface RunningApp {
	origin: string;
	/** The origin and the base path. */
	root: string;
	/** Fetches a path under the base path, and follows no redirect. */
	request(path: string, init?: RequestInit): Promise<Response>;
}

/** The variables that the app must be started with. The build has none of them. */
export const CONTRACT_ENV: Record<string, string> = {
	CONTRACT_SECRET: 'secret',
	PUBLIC_CONTRACT: 'public'
};

const HTML = { accept: 'text/html' };

async function textOf(response: Response | Promise<Response>, status = 200): Promise<string> {
	const { status: found } = await response;
	const text = await (await response).text();
	assert.equal(found, status, `Expected status ${status}, but got ${found}: ${text.slice(0, 200)}`);
	return text;
}

const jsonOf = async (response: Promise<Response>): Promise<Record<string, unknown>> =>
	JSON.parse(await textOf(response));

/** The first match of a pattern in a page. The check fails if there is none. */
function findIn(html: string, pattern: RegExp): RegExpExecArray {
	const found = pattern.exec(html);
	assert.ok(found, `The page has nothing that matches ${pattern}.`);
	return found;
}

async function streaming({ request }: RunningApp): Promise<void> {
	// The app waits for this server, which answers only once the first part of the page is here.
	let open = (): void => {};
	const opened = new Promise<void>((resolve) => {
		open = resolve;
	});
	const gate = createServer((_, res) => void opened.then(() => res.end('the late part'))).listen(
		0,
		'127.0.0.1'
	);
	await once(gate, 'listening');
	try {
		const url = `http://127.0.0.1:${(gate.address() as AddressInfo).port}`;
		const response = await request(`/streamed?gate=${url}`, {
			headers: { ...HTML, 'accept-encoding': 'identity' }
		});
		assert.ok(response.body, 'The streamed page has no body.');
		let html = '';
		for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
			html += text;
			if (html.includes('<h1>Streamed</h1>')) open();
		}
		assert.match(html, /the late part/);
	} finally {
		open();
		gate.close().closeAllConnections();
	}
}

/** What every adapter's output must do, by name. Each check throws if it does not. */
export const CHECKS: Record<string, (app: RunningApp) => Promise<void>> = {
	async 'renders pages, with each parameter decoded once'({ request }) {
		assert.match(await textOf(request('/', { headers: HTML })), /<h1>Home<\/h1>/);
		assert.match(
			await textOf(request('/items/%C3%BC%20%2525', { headers: HTML })),
			/<h1>Item ü %25/
		);
		assert.match(await textOf(request('/missing', { headers: HTML }), 404), /Not Found/);
		assert.equal(await textOf(request('/items/1', { method: 'HEAD' })), '');
	},

	async 'answers remote functions, prerendered ones too'({ request, origin }) {
		const [action, module] = findIn(
			await textOf(request('/remote', { headers: HTML })),
			/\?\/remote=([\w-]+)\/greet/
		);
		const post = {
			method: 'POST',
			headers: { ...HTML, origin },
			body: new URLSearchParams({ name: 'Ada' })
		};
		assert.match(await textOf(request(`/remote${action}`, post)), /Hello, Ada/);
		assert.match(await textOf(request(`/_app/remote/${module}/built/-`)), /building true/);
		assert.match(await textOf(request(`/_app/remote/${module}/both`)), /asked, and building true/);
	},

	async 'serves data for the browser’s router'({ request }) {
		const { nodes } = await jsonOf(request('/items/7/__data.json?x-sveltekit-invalidated=01'));
		assert.deepEqual(nodes, [
			{ type: 'skip' },
			{ type: 'data', data: [{ id: 1 }, '7'], uses: { params: ['id'] } }
		]);
	},

	async 'runs actions, plain and enhanced, and refuses other origins'({ request, origin }) {
		const post = (name: string, body: BodyInit, headers?: object): Promise<Response> =>
			request(`/items/1?/${name}`, { method: 'POST', body, headers: { origin, ...headers } });
		const fields = new URLSearchParams({ text: 'ü +' });
		assert.match(await textOf(post('save', fields, HTML)), /<h1>Item 1 ü \+<\/h1>/);
		await textOf(post('save', fields, { origin: 'https://other.example' }), 403);
		const form = new FormData();
		form.set('file', new Blob([new Uint8Array(100_000)]));
		assert.equal((await jsonOf(post('upload', form))).data, '[{"got":1},100000]');
	},

	async 'passes binary bodies, with a content type or none'({ request }) {
		const body = Uint8Array.from({ length: 100_000 }, (_, i) => i % 256);
		for (const headers of [{ 'content-type': 'application/octet-stream' }, undefined]) {
			const echoed = await (
				await request('/bytes', { method: 'PUT', body, headers })
			).arrayBuffer();
			assert.ok(
				Buffer.from(echoed).equals(body),
				`The body came back changed, with ${echoed.byteLength} bytes.`
			);
		}
	},

	async 'carries several cookies there and back'({ request }) {
		const { headers } = await request('/cookies?first=a%2C%3B&second=b');
		const cookie = headers
			.getSetCookie()
			.map((header) => header.split(';')[0])
			.join('; ');
		assert.deepEqual(await jsonOf(request('/cookies', { headers: { cookie } })), {
			first: 'a,;',
			second: 'b'
		});
	},

	'streams a page before its promises settle': streaming,

	async 'serves assets, and lets only hashed ones that exist be cached for good'({
		request,
		root
	}) {
		assert.equal(await textOf(request('/a%20b+%C3%BC.txt', { redirect: 'follow' })), 'static file');
		const [script] = findIn(
			await textOf(request('/', { headers: HTML })),
			/\/_app\/immutable\/[^"]+\.js/
		);
		const { headers } = await request(script);
		assert.match(`${headers.get('content-type')}`, /javascript/);
		assert.match(
			`${headers.get('cache-control')}`,
			/immutable/,
			`${root}${script} should be immutable.`
		);
		for (const [path, status] of [
			['/_app/version.json', 200],
			['/_app/immutable/gone.js', 404]
		] as const) {
			const response = await request(path);
			await textOf(response, status);
			const { headers } = response;
			// A host that sets `cache-control` by path alone can still forbid reuse with `Vary: *`.
			const reusable = !/(^|,)\s*\*\s*(,|$)/.test(headers.get('vary') ?? '');
			assert.ok(
				!(reusable && headers.get('cache-control')?.includes('immutable')),
				`${path} must not be cached for good.`
			);
		}
	},

	async 'serves prerendered pages, their data and endpoints'({ request }) {
		assert.match(await textOf(request('/built', { headers: HTML })), /<h1>Built true<\/h1>/);
		assert.match(
			await textOf(request('/built/__data.json?x-sveltekit-invalidated=01')),
			/"building":1},true/
		);
		assert.deepEqual(await jsonOf(request('/built.json')), { building: true });
	},

	async 'answers the app’s own fetches of static and prerendered files'({ request }) {
		assert.deepEqual(await jsonOf(request('/fetches')), ['static file', '{"building":true}']);
	},

	async 'sends redirects as they are'({ request, origin, root }) {
		const left = await request('/items/1?/leave', {
			method: 'POST',
			body: new URLSearchParams({ a: '1' }),
			headers: { origin, ...HTML }
		});
		assert.deepEqual([left.status, left.headers.get('location')], [303, `${origin}/elsewhere`]);
		for (const path of ['/items/1', '/built']) {
			const { status, headers } = await request(`${path}/?a=1`);
			assert.ok(
				[301, 307, 308].includes(status),
				`${path}/ should be redirected, but got ${status}.`
			);
			const location = headers.get('location');
			assert.ok(location, `The redirect from ${path}/ has no location.`);
			assert.equal(new URL(location, `${root}${path}/`).href, `${root}${path}?a=1`);
		}
	},

	async 'gives the app its URL, its variables and the client’s address'({ request, root }) {
		const { urls, env, address } = await jsonOf(request('/facts?a=1'));
		assert.deepEqual(
			[urls, env],
			[Array(2).fill(`${root}/facts?a=1`), Object.values(CONTRACT_ENV)]
		);
		assert.match(`${address}`, /^(::1|(::ffff:)?127\.0\.0\.1)$/);
		assert.match(await textOf(request('/_app/env.js')), /"PUBLIC_CONTRACT":"public"/);
	}
};

/** The check of adapters that say they support `read`. */
export async function checkRead({ request }: RunningApp): Promise<void> {
	assert.equal(await textOf(request('/read')), LONG_TEXT);
}

/** The check for adapters that support instrumentation. */
export async function checkInstrumentation({ request }: RunningApp): Promise<void> {
	assert.deepEqual(await jsonOf(request('/instrumented')), 'first');
}
