import { createNodeHandler, type NodeHandler } from '@kitlib/adapter-kit/node';
import {
	bodyLimitOf,
	keepCookiesFromCdn,
	startOnce,
	type BuiltApp
} from '@kitlib/adapter-kit/serverless';
import {
	isDraft,
	isInAppDir,
	cachedUrl,
	removeVisitor,
	withoutCookies,
	type IsrSettings
} from './isr.js';

/** Makes a Node function. With `isr`, the CDN caches its answers. */
export function createHandler(app: BuiltApp, isr?: IsrSettings): NodeHandler {
	const start = startOnce(app);
	function handlerWith(finish: (response: Response) => Response): NodeHandler {
		return createNodeHandler({
			settings: {
				hostHeader: 'x-forwarded-host',
				addressHeader: 'x-forwarded-for',
				bodyLimit: bodyLimitOf(process.env)
			},
			async handle(incoming, { getClientAddress }) {
				const server = await start(process.env);
				return finish(await server.handle(incoming, { getClientAddress }));
			}
		});
	}
	const answerVisitor = handlerWith(keepCookiesFromCdn);
	if (!isr) return answerVisitor;

	const answerEveryone = handlerWith(withoutCookies);
	return async (req, res) => {
		const { pathname, search } = cachedUrl(req.url ?? '/', isr);
		if (isInAppDir(app, pathname))
			return void res.writeHead(404, { 'content-type': 'text/plain' }).end('Not found');
		req.url = pathname + search;
		if (isDraft(req, isr)) return answerVisitor(req, res);
		removeVisitor(req);
		return answerEveryone(req, res);
	};
}
