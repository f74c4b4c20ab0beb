import { error, redirect } from '@sveltejs/kit';
import { at } from '$lib/paths.js';

export function GET({ params }) {
	if (params.how === 'error') error(409, 'Clash <b>');
	if (params.how === 'redirect') redirect(301, at('/routing/about'));
	if (params.how === 'nothing') return;
	throw new Error('secret detail');
}
