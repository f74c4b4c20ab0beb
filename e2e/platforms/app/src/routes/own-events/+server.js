export function GET() {
	const first = new TextEncoder().encode('data: first\n\n');
	const endless = new ReadableStream({ start: (controller) => controller.enqueue(first) });
	return new Response(endless, { headers: { 'content-type': 'text/event-stream' } });
}
