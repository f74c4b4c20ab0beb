import { at } from '$lib/paths.js';

export async function load({ data, fetch }) {
	const response = await fetch(at(`/endpoints/echo?text=${encodeURIComponent(data.text)}`));
	return { ...data, echoed: (await response.json()).text };
}
