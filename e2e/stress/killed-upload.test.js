import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { savePart } from '@kitlib/multipart/node';
import { expect, onTestFinished, test } from 'vitest';
import { launch } from '../support/processes.js';

const ENDLESS_UPLOAD = `import { savePart } from '@kitlib/multipart/node';
async function* endless() {
	yield Uint8Array.of(1);
	console.log('begun');
	await new Promise((resolve) => setTimeout(resolve, 60_000));
}
await savePart(endless(), process.argv[1]);`;

test('the next save removes the draft of a killed process, and not that of a living one', async () => {
	const folder = mkdtempSync(join(tmpdir(), 'kitlib-killed-'));
	onTestFinished(() => rmSync(folder, { recursive: true }));
	const args = ['--input-type=module', '-e', ENDLESS_UPLOAD, folder];
	const { child, output } = launch(process.execPath, args, { cwd: import.meta.dirname });
	onTestFinished(() => void child.kill('SIGKILL'));
	await expect.poll(output).toContain('begun');
	const save = (name) => savePart(Readable.from([Uint8Array.of(1)]), folder, { name });

	await save('a');
	expect(readdirSync(folder).sort()).toEqual([expect.stringMatching(/\.part$/), 'a']);
	child.kill('SIGKILL');
	await once(child, 'exit');
	await save('b');
	expect(readdirSync(folder).sort()).toEqual(['a', 'b']);
});
