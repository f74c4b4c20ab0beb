import { json } from '@sveltejs/kit';
import { whoAndWhere } from '$lib/server/user.js';

export async function GET({ request, cookies }) {
	cookies.set('copied', 'yes', { path: '/' });
	return json([request instanceof Request, request.headers.get('x-added'), await whoAndWhere()]);
}
