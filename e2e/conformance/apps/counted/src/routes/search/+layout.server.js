import { getRequestEvent } from '$app/server';
import { ran } from '$lib/runs.js';

export function load() {
	ran('event');
	return { first: getRequestEvent().url.search };
}
