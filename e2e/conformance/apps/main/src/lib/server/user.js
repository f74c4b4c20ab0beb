import { getRequestEvent } from '$app/server';

export async function whoAndWhere() {
	await new Promise((resolve) => setTimeout(resolve));
	const { locals, url } = getRequestEvent();
	return `${locals.user} at ${url.pathname}`;
}
