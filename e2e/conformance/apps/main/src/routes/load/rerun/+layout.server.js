import { count } from '$lib/runs.js';

export function load({ depends }) {
	depends('app:layout');
	return { layoutServer: count('layoutServer') };
}
