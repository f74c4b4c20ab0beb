import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createApp } from '../support/apps.js';
import { expectPage, openStarted, useBrowser } from '../support/browser.js';

const newPage = useBrowser();
const styled = (text, colour) =>
	`<h1>${text}</h1><a href="/added">added</a><style>h1 { color: ${colour} }</style>`;
let app;
let server;

beforeAll(async () => {
	app = await createApp({
		files: {
			'README.md': 'a file of the project',
			'src/lib/server/secret.js': "export const key = 'hunter2';",
			'src/routes/+layout.svelte': '<input /><slot />',
			'src/routes/+page.svelte': styled('First', 'rgb(1, 0, 0)'),
			'src/routes/README.md/+server.js': "export const GET = () => new Response('a route');"
		}
	});
	server = await app.dev();
});

afterAll(async () => {
	await server.stop();
	await app.remove();
});

const textAt = async (path) => (await fetch(server.origin + path)).text();
const remove = (path) => rm(join(app.directory, path), { recursive: true });

test('a changed component and its style are swapped in, and the page keeps its state', async () => {
	const page = await newPage(server.origin);
	await openStarted(page, '/');
	await page.fill('input', 'kept');
	await app.write({ 'src/routes/+page.svelte': styled('Second', 'rgb(2, 0, 0)') });
	await expectPage(page.locator('h1')).toHaveText('Second');
	await expectPage(page.locator('h1')).toHaveCSS('color', 'rgb(2, 0, 0)');
	await expectPage(page.locator('input')).toHaveValue('kept');
	expect(await textAt('/')).toContain('Second');
});

test('routes come and go while the server runs, for the browser’s router too', async () => {
	const page = await newPage(server.origin);
	await openStarted(page, '/added');
	await app.write({
		'src/routes/added/+page.svelte':
			'<script>let { data } = $props();</script><h1>Added {data.n}</h1><a href="/">home</a>'
	});
	await expectPage(page.locator('h1')).toHaveText('Added');
	for (const n of [1, 2]) {
		await app.write({
			'src/routes/added/+page.server.js': `export const load = () => ({ n: ${n} });`
		});
		await expectPage(page.locator('h1')).toHaveText(`Added ${n}`);
	}

	await openStarted(page, '/');
	await page.fill('input', 'same document');
	await page.click('a');
	await expectPage(page.locator('h1')).toHaveText('Added 2');
	await expectPage(page.locator('input')).toHaveValue('same document');
	await remove('src/routes/added');
	await expectPage(page.locator('h1')).toHaveText('404');
});

test('hooks and app.html take effect when they are added', async () => {
	await app.write({
		'src/app.html':
			'<html><head>%sveltekit.head%</head><body class="HOOK">%sveltekit.body%</body></html>',
		'src/hooks.server.js':
			"export const handle = ({ event, resolve }) => resolve(event, { transformPageChunk: ({ html }) => html.replace('HOOK', 'hooked') });"
	});
	await expect.poll(() => textAt('/')).toContain('<body class="hooked">');
});

test('a fault in the routes is shown, escaped, until it is mended', async () => {
	await app.write({ 'src/routes/<b>/+pgae.svelte': '' });
	await expect
		.poll(() => textAt('/'))
		.toMatch(/src\/routes\/&lt;b&gt;\/\+pgae\.svelte.*Rename it to \+page\.svelte/);
	await remove('src/routes/<b>');
	await expect.poll(() => textAt('/')).toContain('<h1');
});

test('an error’s stack names the line in the source', async () => {
	await app.write({
		'src/routes/crash/+server.ts':
			"type A = 1;\n\nexport function GET(): A {\n\tthrow new Error('crashed');\n}"
	});
	await expect
		.poll(() => textAt('/crash').then(server.output))
		.toMatch(/crashed\n.*crash\/\+server\.ts:4:/);
});

test('server code and the project’s own files are not handed out', async () => {
	expect(await textAt('/README.md')).toBe('a route');
	for (const path of [
		'/src/lib/server/secret.js',
		'/src/lib/server/secret.js?raw',
		`/@fs${app.directory}/src/lib/server/secret.js`
	]) {
		expect(await textAt(path)).not.toContain('hunter2');
	}
	await app.write({
		'src/routes/leak/+page.svelte':
			"<script>import { key } from '$lib/server/secret.js';</script>{key.length}"
	});
	await expect.poll(() => textAt('/leak')).toContain('7');
	await (await newPage(server.origin)).goto('/leak');
	await expect
		.poll(server.output)
		.toMatch(/src\/routes\/leak\/\+page\.svelte\n\s+imports \$lib\/server\/secret\.js/);
});
