export function load({ params, url }) {
	url.searchParams.get(params.text);
	return { text: params.text };
}
