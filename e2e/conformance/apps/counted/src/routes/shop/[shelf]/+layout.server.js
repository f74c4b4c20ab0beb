import { ran } from '$lib/runs.js';

export function load({ params, depends }) {
	ran('shelf');
	depends('app:shelf');
	return { shelf: params.shelf };
}
