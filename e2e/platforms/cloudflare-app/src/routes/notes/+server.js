import { getRequestEvent } from '$app/server';
import { sendMail } from '$lib/server/mail.js';

export async function GET() {
	await Promise.resolve();
	const { keys } = await getRequestEvent().platform.env.STORE.list();
	return Response.json(keys.map(({ name }) => name.split(' #')[0]));
}

export async function POST({ request }) {
	await sendMail.sendBatch((await request.json()).map((to) => ({ body: { to } })));
	return new Response('sent');
}
