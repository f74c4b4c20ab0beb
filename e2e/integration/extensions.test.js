import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createApp, ROOT } from '../support/apps.js';
import { run } from '../support/processes.js';

const read = (page) => readFileSync(join(ROOT, 'docs', page), 'utf8');

test.each([
	['extensions.md', 3],
	['architecture.md', 2]
])('the example of an extension in %s prints what it says', async (page, lines) => {
	const [, code] = /^```js\n(.*?)^```/ms.exec(read(page));
	const printed = [...code.matchAll(/^\/\/ => (.*\n)/gm)].map(([, line]) => line);
	expect(printed).toHaveLength(lines);

	const app = await createApp({ files: { 'example.js': code } });
	onTestFinished(app.remove);
	const { output } = await run(process.execPath, ['example.js'], { cwd: app.directory });
	expect(output).toBe(printed.join(''));
});

test('every file that architecture.md names exists', () => {
	const named = [];
	for (const line of read('architecture.md').split('\n')) {
		let folder;
		for (const [, name] of line.matchAll(/`([\w./-]+)`/g)) {
			if (name.includes('/src/')) {
				const path = join(ROOT, name.startsWith('packages/') ? '' : 'packages', name);
				named.push(path);
				folder = dirname(path);
			} else if (folder && /^[\w-]+\.ts$/.test(name)) {
				// A bare name is of a file beside the last one.
				named.push(join(folder, name));
			}
		}
	}
	expect(named.length).toBeGreaterThan(60);
	expect(named.filter((path) => !existsSync(path))).toEqual([]);
});
