import { sse } from '@kitlib/all/realtime';
import { writeLate } from '$lib/database.js';

const writeIfAsked = (url, name) => url.searchParams.has(name) && writeLate(name);
const LONG = 'x'.repeat(500_000);

export async function GET({ url }) {
	await writeIfAsked(url, 'request');
	return sse(async function* ({ signal }) {
		try {
			for (let i = 0; i < 200 && url.searchParams.has('flood'); i += 1) yield { data: LONG };
			yield { data: 'ready' };
			if (!signal.aborted) await new Promise((end) => signal.addEventListener('abort', end));
		} finally {
			await writeIfAsked(url, 'finally');
		}
	});
}

export const socket = {
	message: (peer) => writeIfAsked(peer.event.url, 'message'),
	close: (peer) => writeIfAsked(peer.event.url, 'close')
};
