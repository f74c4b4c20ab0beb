import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readOptionalText, readText } from './read-text.js';

const TEXT = 'é\r\n😀\n';

function fileWith(bytes) {
	const folder = mkdtempSync(join(tmpdir(), 'kitlib-text-'));
	onTestFinished(() => rmSync(folder, { recursive: true }));
	writeFileSync(join(folder, 'file'), bytes);
	return join(folder, 'file');
}

test.each([
	['UTF-8', Buffer.from(TEXT)],
	['UTF-8 with a byte order mark', Buffer.from(`\uFEFF${TEXT}`)],
	['UTF-16LE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
	['UTF-16BE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()]
])('a file in %s is read, and only readText changes its line ends', (_, bytes) => {
	const file = fileWith(bytes);
	expect(readText(file)).toBe('é\n😀\n');
	expect(readOptionalText(file)).toBe(TEXT);
});

test('a missing file is an error only for readText', () => {
	const missing = `${fileWith('')}-other`;
	expect(readOptionalText(missing)).toBeUndefined();
	expect(() => readText(missing)).toThrow('ENOENT');
});
