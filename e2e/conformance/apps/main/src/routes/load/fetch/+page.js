import { at } from '$lib/paths.js';

export async function load({ fetch }) {
	const post = async (body) =>
		(await (await fetch(at('/endpoints/echo'), { method: 'POST', body })).json()).body;
	const response = await fetch('../endpoints/echo?text=relative');
	return {
		text: (await response.json()).text,
		shown: response.headers.get('x-shown'),
		posts: [await post('one'), await post('two')],
		bytes: [...new Uint8Array(await (await fetch(at('/endpoints/bytes'))).arrayBuffer())],
		file: await (await fetch(at('/data.json'))).json()
	};
}
