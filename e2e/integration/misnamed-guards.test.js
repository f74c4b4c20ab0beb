import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createApp } from '../support/apps.js';

const REFUSE = "export const handle = () => new Response('Stay out', { status: 401 });";
const MISNAMED = 'src/routes/admin/hooks.server.js';

/** Each of these has nearly a guard's name, and is no mistake. */
const INNOCENT = {
	'src/hooks.server.js': "export { handle } from '$lib/all-hooks.js';",
	'src/lib/all-hooks.js': "export { handle } from '../routes/shop/hooks.server.js';",
	'src/routes/shop/hooks.server.js':
		'export const handle = ({ event, resolve }) => resolve(event);',
	'src/routes/api/+server.js': `const found = import.meta.glob('./*/hooks.js');
export const GET = () => Response.json(Object.keys(found));`,
	'src/routes/api/one/hooks.js': 'export function handle() {}',
	'src/routes/blog/hooks.js': 'const handle = 1;\nexport const useTitle = () => handle;',
	'src/routes/admin/+page.svelte': '<h1>classified</h1>'
};

async function appOf(files) {
	const app = await createApp({ files: { ...INNOCENT, ...files } });
	onTestFinished(app.remove);
	return app;
}

test('a near miss of a guard’s name stops the build, if it exports `handle` and the app does not import it', async () => {
	const app = await appOf({
		[MISNAMED]: REFUSE,
		'src/routes/admin/hooks.server.test.js': "import './hooks.server.js';",
		'src/routes/admin/+page.server.js': "// import './hooks.server.js';",
		'src/routes/a/+hooks.server.mts': 'export async function handle(input: unknown) {}',
		'src/routes/b/_hook.server.js': "export { handle } from '../admin/hooks.server.js';"
	});
	const { message } = await app.build().catch((error) => error);
	const named = [...`${message}`.matchAll(/(src\S+) exports "handle".* Rename it to (\S+),/g)];
	expect(Object.fromEntries(named.map(([, file, name]) => [file, name]))).toEqual({
		[MISNAMED]: '+hooks.server.js',
		'src/routes/a/+hooks.server.mts': '+hooks.server.ts',
		'src/routes/b/_hook.server.js': '+hooks.server.js'
	});
});

test('dev serves nothing past a misnamed guard, until it is renamed', async () => {
	const app = await appOf({});
	const server = await app.dev();
	onTestFinished(server.stop);
	async function answer() {
		const response = await fetch(`${server.origin}/admin`);
		return `${response.status} ${await response.text()}`;
	}
	const eventually = () => expect.poll(answer, { timeout: 20_000 });

	expect(await answer()).toMatch(/^200 .*classified/s);
	await app.write({ [MISNAMED]: REFUSE });
	await eventually().toMatch(/^500 .*admin\/hooks\.server\.js exports .*Rename it to \+hooks/s);
	await rename(
		join(app.directory, MISNAMED),
		join(app.directory, 'src/routes/admin/+hooks.server.js')
	);
	await eventually().toBe('401 Stay out');
});
