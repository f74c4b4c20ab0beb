import { afterAll, beforeAll, expect, test } from 'vitest';
import { createApp } from '../support/apps.js';
import { expectPage, openStarted, useBrowser } from '../support/browser.js';

const newPage = useBrowser();
const failing = (name) =>
	`interface Unused {\n\ta: string;\n}\n\nexport function ${name}(): never {\n\tthrow new Error('<broken>');\n}\n`;
const LINKS = ['server', 'universal'];
const FETCHES_LOAD = `export const ssr = false;
export async function load({ fetch }) {
	setTimeout(() => window.fetch('/?timer'));
	await fetch('?given');
	await window.fetch('/?global');
}`;
const FETCHES_PAGE = `<script>
	import { goto, pushState, replaceState } from '$app/navigation';
	fetch('/?component');
	window.app = { goto, pushState, replaceState };
</script>
<h1 id="top-title">fetches</h1>`;
let app;
let server;

beforeAll(async () => {
	app = await createApp({
		files: {
			'src/routes/+layout.svelte': `${LINKS.map((name) => `<a href="/${name}">${name}</a>`).join('')}<a href="/">home</a><slot />`,
			'src/routes/+page.svelte': '<h1>home</h1>',
			'src/routes/(a b)/server/+page.server.ts': failing('load'),
			'src/routes/universal/+page.ts': failing('load'),
			'src/routes/universal/+page.svelte': '',
			'src/routes/api/+server.ts': failing('GET'),
			'src/routes/component/+page.svelte': `<script lang="ts">\n\tlet { data }: { data: any } = $props();\n</script>\n\n<p>{data.post.title}</p>`,
			'src/routes/empty/+layout.svelte': '<h1>no children</h1>',
			'src/routes/empty/+page.svelte': '<script module>export const prerender = true;</script>',
			'src/routes/fetches/+page.svelte': FETCHES_PAGE,
			'src/routes/fetches/+page.js': FETCHES_LOAD,
			'src/routes/relative/+server.ts': `type Unused = 1;\n\nexport const GET = () => fetch('/api');`,
			'src/routes/cause/+server.ts': `${failing('inner').replace('export ', '')}
export function GET() { try { inner(); } catch (cause) { throw new Error('outer', { cause }); } }`,
			'src/routes/syntax/+page.svelte': `<h1>fine</h1>\n\n<p>{1 +}</p>`
		}
	});
	server = await app.dev();
});

afterAll(async () => {
	await server?.stop();
	await app.remove();
});

const THROW = ">    6 | \tthrow new Error('<broken>');";

test.each([
	['/server', '(a b)/server/+page.server.ts:6', THROW],
	['/universal', 'universal/+page.ts:6', THROW],
	['/api', 'api/+server.ts:6', THROW],
	['/component', 'component/+page.svelte:5', '>    5 | <p>{data.post.title}</p>'],
	['/syntax', 'syntax/+page.svelte:3', '>    3 | <p>{1 +}</p>']
])(
	'the fault of %s is shown with its own source line, in the terminal and the browser',
	async (path, place, line) => {
		const [page, printed] = [await newPage(server.origin), server.output().length];
		expect(await (await page.goto(path)).text()).not.toContain('broken');
		const panel = page.locator('kitlib-fault pre');
		await expectPage(panel).toContainText(`src/routes/${place}`);
		expect(await panel.textContent()).toContain(line);
		expect(server.output().slice(printed)).toContain(line);
	}
);

test.each(LINKS)(
	'a %s load that fails in a navigation is shown too, until the page is left',
	async (name) => {
		const [page, printed] = [await newPage(server.origin), server.output().length];
		await openStarted(page, '/');
		await page.getByRole('link', { name }).click();
		await expectPage(page.locator('kitlib-fault pre')).toContainText(THROW);
		expect(server.output().slice(printed)).toContain(THROW);
		await page.getByRole('link', { name: 'home' }).click();
		await expectPage(page.locator('kitlib-fault')).toHaveCount(0);
	}
);

test('the terminal warns, once, of a layout with no children and of an option in a component', async () => {
	await openStarted(await newPage(server.origin), '/empty');
	const lines = server.output().split('\n');
	expect(lines.filter((line) => /will (not )?be (rendered|ignored)/.test(line))).toHaveLength(2);
	expect(server.output()).toContain(
		'src/routes/empty/+layout.svelte has no `{@render children()}`'
	);
	expect(server.output()).toContain(
		'src/routes/empty/+page.svelte: `export const prerender` will be ignored'
	);
});

test('the console warns of `window.fetch` in a load and of `history.pushState`, and of nothing like them', async () => {
	const page = await newPage(server.origin);
	const warnings = [];
	page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
	await openStarted(page, '/fetches');
	await page.evaluate(async () => {
		window.app.pushState('', { open: true });
		window.app.replaceState('?other', {});
		await window.app.goto('/fetches#top-title');
		console.warn('now directly');
		history.pushState({}, '', '?direct');
	});
	await expectPage(page).toHaveURL('/fetches?direct');
	await expect
		.poll(() => warnings)
		.toEqual([
			expect.stringContaining('/?global with `window.fetch`'),
			'now directly',
			expect.stringContaining('`history.pushState(...)`')
		]);
});

test.each([
	['a relative URL in the global fetch', '/relative', /event\.fetch[^]*> {4}3 \| export const GET/],
	['the cause of an error', '/cause', /at inner \(.*\+server\.ts:6:/]
])('the terminal names the source line of %s', async (_, path, expected) => {
	const printed = server.output().length;
	expect((await fetch(server.origin + path)).status).toBe(500);
	await expect.poll(() => server.output().slice(printed)).toMatch(expected);
});
