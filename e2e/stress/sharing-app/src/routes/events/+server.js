import { sse } from '@kitlib/all/realtime';
import { getRequestEvent } from '$app/server';
import { headers } from '$lib/shared.js';
import { turn } from '$lib/turn.js';

async function* source() {
	await turn();
	yield { data: `streamed to ${getRequestEvent().locals.user}` };
}

export const GET = () => sse(source, { headers });
