import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { answerFile } from './file-answer.js';
import { SMALL_FILE } from './file-hashes.js';
import { sendFile } from './file-sender.js';
import { FileStore } from './file-store.js';
import { headerReader } from './handler.js';

test('a file from memory is answered just as the same file from the disk', async () => {
	const directory = mkdtempSync(join(tmpdir(), 'kitlib-store-'));
	onTestFinished(() => rmSync(directory, { recursive: true }));
	const sizes = [0, 1, 1000, 65_536, 65_537, SMALL_FILE];
	for (const size of sizes)
		writeFileSync(
			join(directory, `${size}`),
			Uint8Array.from({ length: size }, (_, i) => i % 251)
		);
	const inMemory = new FileStore();
	vi.stubEnv('KITLIB_FILES_IN_MEMORY', 'off');
	const onDisk = new FileStore();
	vi.unstubAllEnvs();

	const server = createServer((req, res) => {
		const [, source, size] = req.url.split('/');
		const plain = (source === 'memory' ? inMemory : onDisk).get(join(directory, size));
		res.sendDate = false;
		sendFile(req, res, answerFile({ plain, type: 'a/b', modified: '' }, headerReader(req)));
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	onTestFinished(() => void server.close().closeAllConnections());

	async function ask(path, init) {
		const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, init);
		const body = Buffer.from(await response.arrayBuffer()).toString('base64');
		return [response.status, [...response.headers], body];
	}
	const offset = fc.oneof(fc.constant(''), fc.nat(1000), fc.nat(SMALL_FILE));
	const range = fc.tuple(offset, offset).map(([from, to]) => `bytes=${from}-${to}`);
	const init = fc.record({
		method: fc.constantFrom('GET', 'HEAD'),
		headers: fc.record({ range }, { requiredKeys: [] })
	});
	const property = fc.asyncProperty(fc.constantFrom(...sizes), init, async (size, init) => {
		const path = join(directory, `${size}`);
		expect([inMemory.get(path).bytes.length, onDisk.get(path).bytes]).toEqual([size, undefined]);
		expect(await ask(`/memory/${size}`, init)).toEqual(await ask(`/disk/${size}`, init));
	});
	await fc.assert(property, { seed: 1, numRuns: 50 });
});
