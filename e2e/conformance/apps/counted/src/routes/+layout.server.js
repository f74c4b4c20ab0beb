import { ran } from '$lib/runs.js';

export function load() {
	ran('root');
	return { site: 'counted' };
}
