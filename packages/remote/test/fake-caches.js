/**
 * The browser's `caches`, over a plain object that it changes in place. The object has each cache by
 * its name, and in it each response by its URL, as `{ status, headers, body }`.
 */
export function fakeCaches(stored) {
	return {
		keys: async () => Object.keys(stored),
		delete: async (name) => delete stored[name],
		async open(name) {
			stored[name] ??= {};
			const responses = stored[name];
			return {
				match: async (url) => responses[url] && new Response(responses[url].body, responses[url]),
				async put(url, response) {
					const { status, headers } = response;
					const body = await response.text();
					responses[url] = { status, headers: Object.fromEntries(headers), body };
				}
			};
		}
	};
}
