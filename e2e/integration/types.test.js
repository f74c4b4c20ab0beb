import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createApp, ROOT } from '../support/apps.js';
import { run } from '../support/processes.js';

test('svelte-check passes every right use of the types, and catches each wrong one', async () => {
	const app = await createApp({ from: 'e2e/integration/typed-app' });
	onTestFinished(app.remove);
	const cwd = app.directory;
	await run(process.execPath, [join(ROOT, 'packages/all/bin/kitlib.js'), 'sync'], { cwd });
	const check = () =>
		run(
			process.execPath,
			[join(ROOT, 'node_modules/svelte-check/bin/svelte-check'), '--output', 'machine'],
			{ cwd, mayFail: true }
		);
	const clean = await check();
	expect(clean.output).toMatch(/COMPLETED \d+ FILES 0 ERRORS 0 WARNINGS/);

	const wrong = [
		'data.titel',
		'data.count.toUpperCase()',
		'params.slug',
		'form?.saved?.length',
		'form.saved'
	];
	await app.write({
		'src/routes/items/[id=digits]/+page.svelte': `<script lang="ts">let { data, form, params } = $props();</script>\n${wrong.map((use) => `{${use}}\n`).join('')}`
	});
	const lines = [...(await check()).output.matchAll(/ERROR "[^"]*\+page\.svelte" (\d+):/g)].map(
		([, line]) => wrong[line - 2]
	);
	expect(lines).toEqual(wrong);
});
