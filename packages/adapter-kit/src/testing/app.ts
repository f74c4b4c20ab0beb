const PAGE = (text: string): string =>
	`<script>let { data, form } = $props();</script><h1>${text}</h1>`;

/** Longer than Vite inlines, so that it is a file of its own. */
export const LONG_TEXT = 'A line of the file that the server reads.\n'.repeat(200);

/** The files of the app that the contract builds. */
export const CONTRACT_APP: Record<string, string> = {
	'package.json': '{ "private": true, "type": "module" }',
	'static/a b+ü.txt': 'static file',
	'src/lib/long.txt': LONG_TEXT,
	'src/routes/+page.svelte': PAGE('Home'),
	'src/routes/items/[id]/+page.svelte': PAGE('Item {data.id} {form?.got}'),
	'src/routes/items/[id]/+page.server.js': `import { redirect } from '@sveltejs/kit';
export const load = ({ params }) => ({ id: params.id });
export const actions = {
	save: async ({ request }) => ({ got: (await request.formData()).get('text') }),
	upload: async ({ request }) => ({ got: (await request.formData()).get('file').size }),
	leave: ({ url }) => redirect(303, new URL('/elsewhere', url))
};`,
	'src/routes/streamed/+page.svelte': PAGE('Streamed'),
	'src/routes/streamed/+page.server.js': `export const load = ({ url }) => ({
	later: fetch(url.searchParams.get('gate')).then((response) => response.text())
});`,
	'src/routes/built/+page.svelte': PAGE('Built {data.building}'),
	'src/routes/built/+page.server.js': `import { building } from '$app/environment';
export const prerender = true;
export const load = () => ({ building });`,
	'src/routes/built.json/+server.js': `import { building } from '$app/environment';
export const prerender = true;
export const GET = () => Response.json({ building });`,
	'src/lib/calls.remote.js': `import { building } from '$app/environment';
import { form, prerender, query } from '$app/server';
export const built = prerender(() => 'building ' + building);
export const both = query(async () => 'asked, and ' + (await built()));
export const greet = form('unchecked', ({ name }) => 'Hello, ' + name);`,
	'src/routes/remote/+page.svelte': `<script>import { greet } from '$lib/calls.remote.js';</script>
<form {...greet}>{greet.result}</form>`,
	'src/routes/bytes/+server.js': `export const PUT = async ({ request }) => new Response(await request.arrayBuffer());`,
	'src/routes/cookies/+server.js': `export function GET({ cookies, url }) {
	const received = Object.fromEntries(cookies.getAll().map(({ name, value }) => [name, value]));
	for (const [name, value] of url.searchParams) {
		cookies.set(name, value, { path: '/', expires: new Date(Date.now() + 3_600_000) });
	}
	return Response.json(received);
}`,
	'src/routes/kept/+server.js': `import { json } from '@sveltejs/kit';
const kept = { json: json({ ok: true }), empty: new Response(null, { status: 204 }) };
export function GET({ cookies, url }) {
	cookies.set(url.searchParams.get('user'), 'here', { path: '/' });
	return kept[url.searchParams.get('kind')];
}`,
	'src/routes/upstream/+server.js': `export function GET({ cookies, url }) {
	if (url.searchParams.has('cookie')) cookies.set('passed', 'on', { path: '/' });
	return fetch(url.searchParams.get('url'));
}`,
	'src/routes/facts/+server.js': `import { env } from '$env/dynamic/private';
import { env as open } from '$env/dynamic/public';
export const GET = ({ url, request, getClientAddress }) => Response.json({
	urls: [url.href, request.url],
	address: getClientAddress(),
	env: [env.CONTRACT_SECRET, open.PUBLIC_CONTRACT]
});`,
	'src/routes/fetches/+server.js': `import { base } from '$app/paths';
export async function GET({ fetch }) {
	const read = async (path) => (await fetch(base + path)).text();
	return Response.json([await read('/a%20b%2B%C3%BC.txt'), await read('/built.json')]);
}`
};

/** The route that only adapters which support `read` get. */
export const READING_ROUTE: Record<string, string> = {
	'src/routes/read/+server.js': `import { read } from '$app/server';
import file from '$lib/long.txt?url';
export const GET = () => read(file);`
};

/** The files that only adapters which support instrumentation get. */
export const INSTRUMENTED_ROUTE: Record<string, string> = {
	'src/instrumentation.server.js': `globalThis.instrumented = 'first';`,
	'src/hooks.server.js': `globalThis.beforeHooks = globalThis.instrumented;`,
	'src/routes/instrumented/+server.js': `export const GET = () => Response.json(globalThis.beforeHooks ?? 'later');`
};
