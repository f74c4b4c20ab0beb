import { form, getRequestEvent, query } from '$app/server';
import { turn } from './turn.js';

async function name() {
	await turn();
	return getRequestEvent().locals.user;
}

export const who = query(name);
export const whoInBatch = query.batch('unchecked', async () => {
	const user = await name();
	return () => user;
});
export const sign = form(async () => `signed by ${await name()} as ${await who()}`);
