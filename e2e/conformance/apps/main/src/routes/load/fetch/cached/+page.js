export async function load({ fetch, url }) {
	const answer = async (language) => {
		const response = await fetch(`/load/fetch/cached/answer${url.search}`, {
			headers: { 'x-language': language }
		});
		return response.text();
	};
	return { answers: [await answer('en'), await answer('de')] };
}
