import { getRequestEvent } from '$app/server';
import { plain } from '$lib/paths.js';

export async function whoAndWhere() {
	await new Promise((resolve) => setTimeout(resolve));
	const { locals, url } = getRequestEvent();
	return `${locals.user} at ${plain(url).pathname}`;
}
