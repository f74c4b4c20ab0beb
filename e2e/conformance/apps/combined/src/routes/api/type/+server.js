export async function GET({ fetch }) {
	const response = await fetch('list');
	return new Response(response.headers.get('content-type'));
}
