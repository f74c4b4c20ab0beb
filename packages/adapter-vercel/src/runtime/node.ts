import { createNodeHandler, type NodeHandler } from '@kitlib/adapter-kit/node';
import { bodyLimitOf, startOnce, type BuiltApp } from '@kitlib/adapter-kit/serverless';
import { PATH_PARAM } from '../routes.js';

/**
 * The URL of a page that the CDN will keep. Whatever it is not kept by must not shape it: the first
 * visitor's query, or the levels that one browser asked for, would be served to everyone.
 */
function keptTarget(target: string, allowed: string[]): string {
	const url = new URL(target, 'http://host');
	const path = url.searchParams.get(PATH_PARAM) ?? url.pathname;
	const query = new URLSearchParams(
		[...url.searchParams].filter(([name]) => allowed.includes(name))
	);
	url.pathname = path.replace(/%(?![\da-f]{2})/gi, '%25');
	url.search = `${query}`;
	return url.pathname + url.search;
}

/** Makes a Node function. With `kept`, its answers are kept by their path and those search parameters. */
export function createHandler(app: BuiltApp, kept?: string[]): NodeHandler {
	const start = startOnce(app);
	const handler = createNodeHandler({
		settings: {
			hostHeader: 'x-forwarded-host',
			addressHeader: 'x-forwarded-for',
			bodyLimit: bodyLimitOf(process.env)
		},
		handle: async (incoming, { getClientAddress }) =>
			(await start(process.env)).handle(incoming, { getClientAddress })
	});
	return (req, res) => {
		if (kept) req.url = keptTarget(req.url!, kept);
		return handler(req, res);
	};
}
