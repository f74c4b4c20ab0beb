import { json } from '@sveltejs/kit';
import { ran } from '$lib/runs.js';

export function GET({ url }) {
	ran('api');
	return json(url.searchParams.get('q'));
}
