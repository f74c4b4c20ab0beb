import { createShutdown, type BuiltApp } from '@kitlib/adapter-kit/node';
import { serve, type Handlers } from '@kitlib/adapter-node/runtime';
import { createHandler } from './handler.js';

/** Starts the Cloud Run service of the app that was built into `directory`. */
export async function serveContainer(
	app: BuiltApp,
	directory: string,
	packCookies: boolean
): Promise<void> {
	async function load(): Promise<Handlers> {
		const shutdown = createShutdown();
		const handler = await createHandler(app, directory, packCookies, shutdown);
		// The build refuses an app with sockets, so `upgrade` is never asked for.
		return { handler, shutdown: shutdown.shutdown } as Handlers;
	}
	await serve(app, load, '');
}
