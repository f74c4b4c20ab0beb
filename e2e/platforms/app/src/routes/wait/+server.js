export function GET({ url }) {
	const encode = (text) => new TextEncoder().encode(text);
	const body = new ReadableStream({
		async start(controller) {
			controller.enqueue(encode('begun '));
			controller.enqueue(encode(await (await fetch(url.searchParams.get('gate'))).text()));
			controller.close();
		}
	});
	return new Response(body);
}
