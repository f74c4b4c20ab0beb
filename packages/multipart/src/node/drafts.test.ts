import { randomUUID } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { savePart } from './index.js';

function newFolder() {
	const folder = mkdtempSync(join(tmpdir(), 'kitlib-drafts-'));
	onTestFinished(() => rmSync(folder, { recursive: true }));
	return folder;
}

function age(file, minutes) {
	const then = new Date(Date.now() - minutes * 60_000);
	utimesSync(file, then, then);
}

async function* bytes(pause) {
	yield Uint8Array.of(1);
	await pause;
}

test('a save removes the drafts that nobody has written to for long, and nothing else', async () => {
	const folder = newFolder();
	const kept = { [`.${randomUUID()}.part`]: 5, 'movie.part': 600, '.notes.part': 600 };
	const stale = { [`.${randomUUID()}.part`]: 61, [`.${randomUUID()}.0a1b2c3d4e5f-1.part`]: 61 };
	for (const [name, minutes] of Object.entries({ ...kept, ...stale })) {
		writeFileSync(join(folder, name), 'half');
		age(join(folder, name), minutes);
	}
	await savePart(bytes(), folder, { name: 'new' });
	expect(readdirSync(folder).sort()).toEqual([...Object.keys(kept), 'new'].sort());
});

test('an upload that pauses for long keeps its draft', async () => {
	vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
	onTestFinished(() => void vi.useRealTimers());
	const folder = newFolder();
	const { promise, resolve } = Promise.withResolvers();
	const slow = savePart(bytes(promise), folder, { name: 'slow' });
	const draft = () => join(folder, readdirSync(folder)[0]);
	await expect.poll(() => statSync(draft()).size).toBe(1);
	age(draft(), 600);
	vi.advanceTimersByTime(60_000);
	await expect.poll(() => Date.now() - statSync(draft()).mtimeMs).toBeLessThan(60_000);
	await savePart(bytes(), folder, { name: 'quick' });
	resolve();
	await slow;
	expect([readdirSync(folder).sort(), vi.getTimerCount()]).toEqual([['quick', 'slow'], 0]);
});
