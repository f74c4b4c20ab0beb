import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { createNodeHandler } from './handler.js';

const get = (path, more = '') => `GET ${path} HTTP/1.1\r\nhost: a\r\n${more}\r\n`;
const LAST = get('/last', 'connection: close\r\n');

/** Sends some requests at once, to an app that answers none until `release` is called. */
async function pipe(requests) {
	let release;
	const released = new Promise((resolve) => (release = resolve));
	const [begun, handled] = [[], []];
	const handler = createNodeHandler({
		async handle(_, { req }) {
			const body = await text(req);
			begun.push(req.url);
			await released;
			return new Response(`<${req.url}${body}>`);
		}
	});
	const server = createServer((req, res) => handled.push(handler(req, res)));
	await once(server.listen(0, '127.0.0.1'), 'listening');
	const client = connect(server.address().port, '127.0.0.1');
	onTestFinished(() => void (client.destroy(), server.close()));
	client.write(requests.join(''));
	await expect.poll(() => handled.length * begun.length).toBeGreaterThanOrEqual(requests.length);
	return { client, begun, handled, release };
}

test('requests that are sent without waiting reach the app one by one, with their bodies', async () => {
	const post = 'POST /b HTTP/1.1\r\nhost: a\r\ncontent-length: 2\r\n\r\n=1';
	const { client, begun, release } = await pipe([get('/a'), post, LAST]);
	expect(begun).toEqual(['/a']);
	release();
	expect((await text(client)).match(/<.*>/g)).toEqual(['</a>', '</b=1>', '</last>']);
});

test('those past the limit get a 429, and the connection goes on', async () => {
	const { client, begun, release } = await pipe(Array(131).fill(get('/')));
	release();
	await expect.poll(() => begun.length).toBe(129);
	client.write(LAST);
	const answers = await text(client);
	expect(answers.match(/(?<=HTTP\/1.1 )\d+/g).join()).toBe(`${'200,'.repeat(129)}429,429,200`);
	expect(answers).toContain('More than 128 requests are waiting on this connection.');
});

test('those whose client has left never reach the app', async () => {
	const { client, begun, handled, release } = await pipe([get('/a'), get('/b'), get('/c')]);
	client.resetAndDestroy();
	await Promise.all(handled.slice(1));
	release();
	await handled[0];
	expect(begun).toEqual(['/a']);
});
