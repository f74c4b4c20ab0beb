const remote = (code) =>
	`import { command, form, getRequestEvent, prerender, query, requested } from '$app/server';
import { log } from '$lib/log.js';
${code}`;

/** A guard that reads where it is, as one that leaves its sign-in page open must. */
const ADMIN_GUARD = `import { error, redirect } from '@sveltejs/kit';
import { log } from '$lib/log.js';
export const allowPrerender = true;
export function handle({ event, resolve }) {
	const { route, url, params, cookies } = event;
	log('admin guard ' + JSON.stringify([route.id, url.pathname, params]));
	event.setHeaders({ 'x-guard': 'admin' });
	const isOpen = !route.id?.startsWith('/admin') || route.id === '/admin/sign-in' || url.pathname.endsWith('/sign-in');
	const user = cookies.get('user');
	if (user === 'admin') event.locals.role = 'boss';
	if (isOpen || user === 'admin') return resolve(event);
	if (user === 'redirected') redirect(303, '/admin/sign-in');
	if (user === 'moved') return new Response(null, { status: 302, headers: { location: '/admin/sign-in' } });
	if (user === 'answered') return new Response('A page that asks for a password');
	if (user === 'denied') return new Response(null, { status: 401 });
	if (user === 'late') return resolve(event).then(() => error(403, 'Too late'));
	if (user === 'broken') throw new Error('The guard is broken');
	error(403, 'Admins only');
}`;

const RELAYS = remote(`import { read, reach } from '$lib/reach.js';
import * as admin from '../routes/admin/data.remote.js';
export const viaQuery = query('unchecked', reach);
export const viaBatch = query.batch('unchecked', async (kinds) => {
	const results = await Promise.all(kinds.map(reach));
	return (_, index) => results[index];
});
export const viaLive = query.live('unchecked', async function* (kind) { yield await reach(kind); });
export const viaCommand = command('unchecked', reach);
export const viaForm = form('unchecked', ({ kind }) => reach(kind));
export const refresh = command('unchecked', (kind) => void read(kind).refresh());
export const set = command('unchecked', (kind) => read(kind).set('classified'));
export const refreshAll = command('unchecked', (kind) => requested(admin[kind], 5).refreshAll());
export const refreshEach = command('unchecked', (kind) => {
	for (const { query } of requested(admin[kind], 5)) void query.refresh();
});
export const setEach = command('unchecked', async (kind) => {
	for await (const { query } of requested(admin[kind], 5)) query.set('classified');
});
export const refreshInForm = form('unchecked', ({ kind }) => requested(admin[kind], 5).refreshAll());`);

const awaiting = (expression) => `<script>
	import { page } from '$app/state';
	import { reach } from '$lib/reach.js';
</script>
<p>{await ${expression}}</p>`;

const RENDER = awaiting("reach(page.url.searchParams.get('kind'))");
const SHOW_DATA = '<script>let { data, form } = $props();</script><p>{data.text} {form?.text}</p>';
const withReach = (code) => `import { reach } from '$lib/reach.js';
const of = ({ url }) => reach(url.searchParams.get('kind'));
${code}`;

/** An app whose guarded functions can be reached in every way. `/log` gives what has run since it was last asked. */
export const FILES = {
	'src/lib/log.js': `export const log = (line) => void (globalThis.lines ??= []).push(line);`,
	'src/routes/log/+server.js': `export const GET = () => Response.json(globalThis.lines?.splice(0) ?? []);`,
	'src/lib/relays.remote.js': RELAYS,
	'src/lib/reach.js': `import * as admin from '../routes/admin/data.remote.js';
export const read = (kind) => admin[kind]('a');
export async function reach(kind) {
	if (kind !== 'iterated') return await read(kind);
	for await (const value of admin.live('a')) return value;
}`,

	'src/routes/admin/+hooks.server.js': ADMIN_GUARD,
	'src/routes/admin/data.remote.js': remote(`
const secret = () => (log('ran'), 'classified for ' + getRequestEvent().locals.role);
const text = { '~standard': { validate: (value) => value === 'bad' ? { issues: [{ message: 'no such record' }] } : { value } } };
export const plain = query(text, secret);
export const batch = query.batch(text, () => { const value = secret(); return () => value; });
export const live = query.live(text, function* () { yield secret(); });
export const built = prerender(text, secret, { dynamic: true });
export const change = command(text, secret);
export const send = form('unchecked', secret);
export const where = query(() => {
	const { route, url, params } = getRequestEvent();
	return [route.id, url.pathname, params];
});`),
	'src/routes/admin/+page.svelte': RENDER,
	'src/routes/admin/users/[name]/+page.svelte': RENDER,
	'src/routes/admin/sign-in/+page.svelte': `<script>import { send } from '../data.remote.js';</script>{send.result}`,
	'src/routes/admin/sign-in/render/sign-in/+page.svelte': RENDER,
	'src/routes/admin/sign-in/own.remote.js': remote(`import { plain } from '../data.remote.js';
export const signIn = command(() => requested(plain, 1).refreshAll());`),

	'src/routes/+page.svelte': `<script>
	import { viaForm } from '$lib/relays.remote.js';
	import { send } from './admin/data.remote.js';
	import './admin/sign-in/own.remote.js';
	import './(members)/[[lang]]/teams/[team]/team.remote.js';
</script>
<p>{send.result} {viaForm.result}</p>`,
	'src/routes/render/+page.svelte': RENDER,
	'src/routes/peek/+page.svelte': `<script>
	import { page } from '$app/state';
	import { read } from '$lib/reach.js';
	const result = read(page.url.searchParams.get('kind'));
</script>
<p>{result.loading} {await result}</p>`,
	'src/routes/universal/+page.js': withReach(
		'export const load = async (event) => ({ text: await of(event) });'
	),
	'src/routes/universal/+page.svelte': SHOW_DATA,
	'src/routes/load/+page.server.js': withReach(
		'export const load = async (event) => ({ text: await of(event) });'
	),
	'src/routes/load/+page.svelte': SHOW_DATA,
	'src/routes/streamed/+page.server.js': withReach(
		'export const load = (event) => ({ later: new Promise((resolve) => setTimeout(resolve)).then(() => of(event)) });'
	),
	'src/routes/streamed/+page.svelte': '',
	'src/routes/action/+page.server.js': withReach(
		'export const actions = { default: async (event) => ({ text: await of(event) }) };'
	),
	'src/routes/action/+page.svelte': SHOW_DATA,
	'src/routes/endpoint/+server.js': withReach(
		'export const POST = async (event) => new Response(await of(event));'
	),
	'src/routes/fetching/+server.js': `export const GET = async ({ fetch, url }) => new Response(await (await fetch('/render' + url.search)).text());`,
	'src/hooks.server.js': withReach(`export const handle = async ({ event, resolve }) =>
	event.url.pathname === '/hook' ? new Response(await of(event)) : resolve(event);`),

	// This guard does not read where it is, and it asks a function that is behind itself.
	'src/routes/(members)/+hooks.server.js': `import { error } from '@sveltejs/kit';
import { log } from '$lib/log.js';
import { getProfile } from '$lib/profile.remote.js';
export async function handle({ event, resolve }) {
	log('members guard');
	if (event.cookies.get('asks')) await getProfile();
	const user = event.cookies.get('user');
	return user ? resolve(event) : error(401, 'Members only');
}`,
	'src/lib/profile.remote.js':
		remote(`import { members } from '../routes/(members)/members.remote.js';
export const getProfile = query(() => members());`),
	'src/routes/(members)/members.remote.js': remote(
		`export const members = query(() => 'classified list');`
	),
	'src/routes/(members)/club/+page.svelte': `<script>import { members } from '../members.remote.js';</script>{await members()}`,
	'src/routes/profile/+page.svelte': `<script>import { getProfile } from '$lib/profile.remote.js';</script>{await getProfile()}`,
	'src/routes/(members)/[[lang]]/teams/[team]/+hooks.server.js': `import { error } from '@sveltejs/kit';
import { log } from '$lib/log.js';
export function handle({ event, resolve }) {
	log('team guard ' + JSON.stringify([event.route.id, event.url.pathname, event.params]));
	return event.params.team === event.cookies.get('user') ? resolve(event) : error(403, 'Not your team');
}`,
	'src/routes/(members)/[[lang]]/teams/[team]/team.remote.js': remote(
		`export const plans = query(() => 'classified of ' + getRequestEvent().params.team);`
	),
	'src/routes/(members)/[[lang]]/teams/[team]/[tab]/+page.svelte': '',

	// Nothing else imports this module, so dev first meets it in the middle of a request.
	'src/routes/admin/unseen.remote.js': remote(`export const unseen = query(() => 'classified');`),
	'src/routes/unseen/+server.js': `export const GET = async () => new Response(await (await import('../admin/unseen.remote.js')).unseen());`,

	// The test makes `src/routes/admin/linked` a link to this folder.
	'elsewhere/linked.remote.js': remote(`export const linked = query(() => 'classified');`),
	'src/routes/linking/+server.js': `import { linked } from '../admin/linked/linked.remote.js';
export const GET = async () => new Response(await linked());`
};
