import { error, redirect } from '@sveltejs/kit';

export function GET({ params }) {
	if (params.how === 'error') error(409, 'Clash <b>');
	if (params.how === 'redirect') redirect(301, '/routing/about');
	if (params.how === 'nothing') return;
	throw new Error('secret detail');
}
