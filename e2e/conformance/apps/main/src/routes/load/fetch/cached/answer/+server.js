import { text } from '@sveltejs/kit';

export function GET({ request, url }) {
	const headers = { 'cache-control': 'max-age=600', vary: url.searchParams.get('vary') };
	return text(`${request.headers.get('x-language')} ${crypto.randomUUID()}`, { headers });
}

export const POST = () => text('changed');
