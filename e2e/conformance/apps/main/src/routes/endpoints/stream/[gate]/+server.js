import { gate } from '$lib/server/gates.js';

export function GET({ params }) {
	const encoder = new TextEncoder();
	const body = new ReadableStream({
		async start(controller) {
			controller.enqueue(encoder.encode('first'));
			await gate(params.gate).opened;
			controller.enqueue(encoder.encode('second'));
			controller.close();
		}
	});
	return new Response(body, { headers: { 'content-type': 'text/event-stream' } });
}
