import { json } from '@sveltejs/kit';
import { ran } from '$lib/runs.js';

export function handle({ event, resolve }) {
	if (event.url.pathname.endsWith('/take-runs')) return json(globalThis.runs?.splice(0) ?? []);
	ran('handle');
	return resolve(event);
}

export const handleError = () => ran('handleError');
