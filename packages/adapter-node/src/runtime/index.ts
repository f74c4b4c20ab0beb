import {
	createNodeHandler,
	readRequestSettings,
	startApp,
	Variables,
	type BuiltApp,
	type NodeHandler
} from '@kitlib/adapter-kit/node';

export { serve, type Serving } from './serve.js';

/** Starts the app that was built into `directory`, and makes its request handler. */
export async function createHandler(
	app: BuiltApp,
	directory: string,
	prefix: string
): Promise<NodeHandler> {
	const settings = readRequestSettings(new Variables(process.env, prefix));
	const { server, files } = await startApp(app, directory);
	return createNodeHandler({
		files,
		settings,
		handle: (incoming, { req, getClientAddress }) =>
			server.handle(incoming, { getClientAddress, platform: { req } as App.Platform })
	});
}
