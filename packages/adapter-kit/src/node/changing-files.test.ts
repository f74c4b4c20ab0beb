import { once } from 'node:events';
import { mkdtempSync, readdirSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { writeFile } from '../files/index.js';
import { writeFileHashes } from './file-hashes.js';
import { createNodeHandler, startApp } from './index.js';

const [SMALL, LARGE, HUGE] = [1000, 300_000, 20_000_000];

class Server {
	async init() {}
}

/** A build with these client files. Every date is reset, as buildpacks, Firebase and Nix do. */
function build(files, { edits = {}, date = 1 } = {}) {
	const folder = mkdtempSync(join(tmpdir(), 'kitlib-changing-'));
	onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
	const write = (all) =>
		Object.entries(all).forEach(([name, text]) => writeFile(join(folder, 'client', name), text));
	write(files);
	writeFileHashes(folder);
	write(edits);
	for (const name of readdirSync(folder, { recursive: true }))
		utimesSync(join(folder, name), date, date);
	return folder;
}

async function serve(folder) {
	const app = { Server, manifest: { appDir: '_app' }, base: '', prerendered: [] };
	const { files } = await startApp(app, folder);
	const handle = async () => new Response('app', { status: 404 });
	const server = createServer(createNodeHandler({ files, handle })).listen(0, '127.0.0.1');
	await once(server, 'listening');
	onTestFinished(() => void server.close().closeAllConnections());
	// The dates of files go by a coarse clock, and a change must come after the start.
	await delay(20);
	async function begin(path, headers) {
		const sent = get({ host: '127.0.0.1', port: server.address().port, path, headers });
		return (await once(sent, 'response'))[0];
	}
	async function ask(path, headers) {
		const response = await begin(path, headers);
		const body = await text(response);
		const content = `${body.length} of ${[...new Set([body[0], body.at(-1)])]}`;
		return { status: response.statusCode, content, ...response.headers };
	}
	return { begin, ask };
}

function replace(folder, other) {
	rmSync(folder, { recursive: true });
	renameSync(other, folder);
}

const etagIn = async (folder) => (await (await serve(folder)).ask('/a.bin')).etag;

describe('an ETag', () => {
	test.each([SMALL, LARGE, HUGE])('of %i bytes follows the content, not the date', async (size) => {
		const first = await etagIn(build({ 'a.bin': 'a'.repeat(size) }));
		expect(await etagIn(build({ 'a.bin': 'b'.repeat(size) }))).not.toBe(first);
		expect(await etagIn(build({ 'a.bin': 'a'.repeat(size) }, { date: 999 }))).toBe(first);
	});

	test('follows a script that edits the build', async () => {
		const [small, large] = [SMALL, LARGE].map((size) => ({ 'a.bin': 'a'.repeat(size) }));
		const edits = { 'a.bin': 'b'.repeat(SMALL) };
		expect(await etagIn(build(small, { edits }))).not.toBe(await etagIn(build(small)));
		const edited = build(large);
		writeFileSync(join(edited, 'client/a.bin'), 'b'.repeat(LARGE));
		expect(await etagIn(edited)).toBe(await etagIn(build({ 'a.bin': 'b'.repeat(LARGE) })));
	});

	test('is the only validator of a file whose name is not hashed', async () => {
		const { ask } = await serve(build({ '_app/version.json': '12345' }));
		const headers = { range: 'bytes=1-', 'if-range': new Date(1000).toUTCString() };
		const answer = await ask('/_app/version.json', headers);
		expect([answer.status, answer['last-modified']]).toEqual([200, undefined]);
	});
});

describe('when the build is replaced under the server', () => {
	test.each([
		[LARGE, LARGE - 1000],
		[LARGE, LARGE],
		[LARGE, LARGE + 1000],
		[LARGE, SMALL]
	])('a file that goes from %i to %i bytes is whole, with its own ETag', async (from, to) => {
		const folder = build({ 'a.bin': 'a'.repeat(from), 'unread.bin': 'a'.repeat(from) });
		const { ask } = await serve(folder);
		const { etag } = await ask('/a.bin');
		replace(folder, build({ 'a.bin': 'b'.repeat(to), 'unread.bin': 'b'.repeat(to) }));
		for (const path of ['/a.bin', '/unread.bin']) {
			const revisit = () => ask(path, { 'if-none-match': etag });
			await expect.poll(async () => (await revisit()).status).not.toBe(503);
			expect(await revisit()).toMatchObject({ status: 200, content: `${to} of b` });
		}
	});

	test('a file that is being copied is a 503, and one that is missing comes back', async () => {
		const folder = build({ 'a.bin': 'a'.repeat(LARGE) });
		const file = join(folder, 'client/a.bin');
		const { ask } = await serve(folder);
		await ask('/a.bin');
		rmSync(file);
		expect((await ask('/a.bin')).status).toBe(404);
		vi.useFakeTimers({ toFake: ['Date'] });
		onTestFinished(() => void vi.useRealTimers());
		writeFileSync(file, 'b'.repeat(SMALL));
		expect(await ask('/a.bin')).toMatchObject({ status: 503, 'cache-control': 'no-store' });
		vi.useRealTimers();
		writeFileSync(file, 'b'.repeat(LARGE));
		await expect.poll(() => ask('/a.bin')).toMatchObject({ content: `${LARGE} of b` });
	});

	test('a download that has begun ends with the old file', async () => {
		const folder = build({ 'a.bin': 'a'.repeat(HUGE) });
		const response = await (await serve(folder)).begin('/a.bin');
		replace(folder, build({ 'a.bin': 'b' }));
		expect((await text(response)) === 'a'.repeat(HUGE)).toBe(true);
	});

	test('a download whose file is overwritten in place fails', async () => {
		const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
		onTestFinished(() => logged.mockRestore());
		const folder = build({ 'a.bin': 'a'.repeat(HUGE) });
		const response = await (await serve(folder)).begin('/a.bin');
		writeFileSync(join(folder, 'client/a.bin'), 'b'.repeat(HUGE), { flag: 'r+' });
		await expect(text(response).then(({ length }) => length)).rejects.toThrow('aborted');
		expect(`${logged.mock.calls[0]}`).toContain('a.bin was overwritten');
	});
});

test('a name is found however its accents are encoded, and its own spelling wins', async () => {
	const [composed, decomposed] = ['caf\u00e9', 'cafe\u0301'];
	const files = { [`${decomposed}.pdf`]: 'a', [`${composed}.txt`]: 'b' };
	const both = { [`${decomposed}.bin`]: 'c', [`${composed}.bin`]: 'd' };
	const { ask } = await serve(build({ ...files, ...both }));
	const contentOf = async (name) => (await ask(encodeURI(`/${name}`))).content.at(-1);
	const names = [`${composed}.pdf`, `${decomposed}.txt`, ...Object.keys({ ...files, ...both })];
	expect((await Promise.all(names.map(contentOf))).join('')).toBe('ababcd');
});
