import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createApp, ROOT } from '../support/apps.js';
import { run } from '../support/processes.js';

test('the manual’s example of an extension prints what it says', async () => {
	const page = readFileSync(join(ROOT, 'docs/extensions.md'), 'utf8');
	const [, code] = /^```js\n(.*?)^```/ms.exec(page);
	const printed = [...code.matchAll(/^\/\/ => (.*\n)/gm)].map(([, line]) => line);
	expect(printed).toHaveLength(3);

	const app = await createApp({ files: { 'flags.js': code } });
	onTestFinished(app.remove);
	const { output } = await run(process.execPath, ['flags.js'], { cwd: app.directory });
	expect(output).toBe(printed.join(''));
});
