export const GET = () =>
	new Response(new Uint8Array([0, 255, 128, 60, 47]), { headers: { etag: '"v1"' } });
export const POST = async ({ request }) => new Response(await request.arrayBuffer());
