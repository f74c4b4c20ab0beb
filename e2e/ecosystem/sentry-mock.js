import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';

/** An envelope is a line of headers, and then two lines for each item: its headers and its content. */
function itemsOf(envelope) {
	const [, ...lines] = envelope.trim().split('\n');
	const items = [];
	for (let i = 0; i < lines.length; i += 2)
		items.push({ type: JSON.parse(lines[i]).type, content: JSON.parse(lines[i + 1]) });
	return items;
}

/** Starts a stand-in for Sentry on the loopback address, which keeps the errors and spans sent to it. */
export async function startSentryMock() {
	const errors = [];
	const spans = [];
	const server = createServer(async (request, response) => {
		// A page that closes cuts its last report short.
		const bytes = await buffer(request).catch(() => Buffer.alloc(0));
		const isZipped = bytes.length > 0 && request.headers['content-encoding'] === 'gzip';
		for (const { type, content } of itemsOf(`${isZipped ? gunzipSync(bytes) : bytes}`)) {
			if (type === 'event') errors.push(content);
			if (type === 'span') spans.push(...content.items);
		}
		response.writeHead(200, { 'access-control-allow-origin': '*' }).end('{}');
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	return {
		dsn: `http://key@127.0.0.1:${server.address().port}/1`,
		errors,
		spans,
		stop() {
			server.close();
			server.closeAllConnections();
		}
	};
}
