export const GET = async ({ platform: { env, ctx, caches, cf } }) =>
	Response.json({
		kinds: [typeof ctx.waitUntil, typeof caches.default.match, typeof cf],
		nightlyLoaded: !!globalThis.nightlyLoaded,
		count: await env.COUNTER?.get(env.COUNTER.idFromName('one')).next()
	});
