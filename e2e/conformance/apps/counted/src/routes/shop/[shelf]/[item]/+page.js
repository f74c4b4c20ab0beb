import { error, redirect } from '@sveltejs/kit';
import { at } from '$lib/paths.js';
import { ran } from '$lib/runs.js';

export function load({ params, depends }) {
	ran('item');
	depends('app:item');
	if (params.item === 'moved') redirect(307, at('/shop/b/2'));
	if (params.item === 'gone') error(410, 'Gone');
	if (params.item === 'broken') throw new Error('Broken');
	return { item: params.item };
}
