import { rename, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { appAt, createApp } from '../support/apps.js';
import { expectPage, openStarted, useBrowser } from '../support/browser.js';

const newPage = useBrowser();

const FILES = {
	'.env': 'PUBLIC_FIRST=one\nPUBLIC_SECOND="two words"\n',
	'src/app.html':
		'<!doctype html>\n<html>\n<head>\n<meta charset="utf-8" />%sveltekit.head%</head>\n<body>\n<div>%sveltekit.body%</div>\n</body>\n</html>\n',
	'src/error.html': '<!doctype html>\n<p>%sveltekit.status%</p>\n',
	'src/routes/+page.svelte': `<script>\nimport { PUBLIC_FIRST, PUBLIC_SECOND } from '$env/static/public';\n</script>\n<h1>{PUBLIC_FIRST}|{PUBLIC_SECOND}|</h1>\n<a href="/日本 語">next</a>\n`,
	'src/routes/日本 語/+page.js':
		'export const ssr = false;\nconst title = document.title;\nexport const load = () => ({ text: `page${title}` });\n',
	'src/routes/日本 語/+page.svelte':
		'<script>\nlet { data } = $props();\n</script>\n<h1>{data.text}</h1>\n<style>\nh1 { color: rgb(1, 2, 3) }\n</style>\n',
	'src/routes/fails/+server.js':
		"import { error } from '@sveltejs/kit';\nexport const GET = () => error(418);\n"
};

const VARIANTS = {
	'as they are': (app) => app,
	async 'with a byte order mark and CRLF'(app) {
		await app.write(
			Object.fromEntries(
				Object.entries(FILES).map(([name, text]) => [
					name,
					`\uFEFF${text.replaceAll('\n', '\r\n')}`
				])
			)
		);
		return app;
	},
	async 'in a workspace, under a path with spaces and other scripts, with linked routes'(app) {
		const workspace = await createApp({
			files: { 'package.json': '{ "workspaces": ["apps/*"] }', 'apps/keep': '' }
		});
		onTestFinished(workspace.remove);
		const directory = join(workspace.directory, 'apps', 'мой проект (1)');
		await rename(app.directory, directory);
		await rename(join(directory, 'src/routes/日本 語'), join(workspace.directory, 'linked'));
		await symlink(
			join(workspace.directory, 'linked'),
			join(directory, 'src/routes/日本 語'),
			'junction'
		);
		return appAt(directory);
	}
};

test.each(Object.keys(VARIANTS))(
	'an app works in dev and built with its files %s',
	async (variant) => {
		const app = await VARIANTS[variant](await createApp({ files: FILES }));
		onTestFinished(app.remove);
		await app.build();
		for (const command of ['start', 'dev']) {
			const server = await app[command]();
			onTestFinished(server.stop);
			const bytesAt = async (path) =>
				Buffer.from(
					await (
						await fetch(server.origin + path, { headers: { accept: 'text/html' } })
					).arrayBuffer()
				).toString();
			expect(await bytesAt('/')).toMatch(
				/^<!doctype html>\n<html>\n[^\r\uFEFF]*<h1>one\|two words\|<\/h1>[^\r\uFEFF]*$/
			);
			expect(await bytesAt('/fails')).toBe('<!doctype html>\n<p>418</p>\n');

			const page = await newPage(server.origin);
			await openStarted(page, '/');
			await page.click('a');
			await expectPage(page.locator('h1')).toHaveText('page');
			await page.reload();
			await expectPage(page.locator('h1')).toHaveCSS('color', 'rgb(1, 2, 3)');
		}
	}
);
