import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import type { RunningApp } from './checks.js';

/** The cookies that the app sees when a browser sends back those of this response. */
async function cookiesAfter({ request }: RunningApp, response: Response): Promise<unknown> {
	const pairs = response.headers.getSetCookie().map((header) => header.split(';')[0]);
	return (await request('/cookies', { headers: { cookie: pairs.join('; ') } })).json();
}

async function keptResponses(app: RunningApp): Promise<void> {
	for (const [kind, body] of Object.entries({ json: '{"ok":true}', empty: '' })) {
		for (const user of ['first', 'second']) {
			const response = await app.request(`/kept?kind=${kind}&user=${user}`);
			assert.equal(await response.text(), body);
			assert.deepEqual(await cookiesAfter(app, response), { [user]: 'here' });
		}
	}
}

async function compressedAnswers({ request }: RunningApp): Promise<void> {
	const text = 'A line that compresses well.\n'.repeat(100);
	const packed: Record<string, Buffer> = { gzip: gzipSync(text), br: brotliCompressSync(text) };
	const upstream = createServer((req, res) => {
		const encoding = req.url === '/br' ? 'br' : 'gzip';
		res.setHeader('content-type', 'text/plain').setHeader('content-encoding', encoding);
		res.end(packed[encoding]);
	});
	await once(upstream.listen(0, '127.0.0.1'), 'listening');
	try {
		const origin = `http://127.0.0.1:${(upstream.address() as AddressInfo).port}`;
		for (const query of ['gzip', 'gzip&cookie', 'br&cookie']) {
			const response = await request(`/upstream?url=${origin}/${query}`);
			assert.equal(await response.text(), text, `The answer in ${query} came back changed.`);
		}
	} finally {
		upstream.close().closeAllConnections();
	}
}

/** What an adapter must do with responses that the app reuses, or passes on from another server. */
export const RESPONSE_CHECKS: Record<string, (app: RunningApp) => Promise<void>> = {
	'gives each user their own cookies on a response that the app keeps': keptResponses,
	'passes on a compressed answer of another server': compressedAnswers
};
