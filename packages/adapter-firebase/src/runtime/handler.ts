import {
	createNodeHandler,
	readRequestSettings,
	startApp,
	Variables,
	type BuiltApp,
	type NodeHandler,
	type Shutdown
} from '@kitlib/adapter-kit/node';
import { withMutableHeaders } from '@kitlib/http/responses';
import { SessionJar } from './session-jar.js';

/** The platform's own limit. A lower one would save nothing, as the platform reads the whole body first. */
const BODY_LIMIT = '32M';

/**
 * The CDN caches a 404 that has no `cache-control` for ten minutes, and drops the cookies of any
 * response that it may cache. So both kinds of response are marked `private`.
 */
function keepFromCdn(headers: Headers): void {
	const control = headers.get('cache-control');
	if (!control) return headers.set('cache-control', 'private');
	if (!headers.has('set-cookie') || /\bprivate\b/.test(control)) return;
	const kept = control
		.split(',')
		.map((one) => one.trim())
		.filter((one) => !/^(public|s-maxage=)/i.test(one));
	headers.set('cache-control', ['private', ...kept].join(', '));
}

/** Starts the app that was built into `directory`, and makes the handler of the requests that Hosting sends. */
export async function createHandler(
	app: BuiltApp,
	directory: string,
	packCookies: boolean,
	shutdown?: Shutdown
): Promise<NodeHandler> {
	const settings = readRequestSettings(
		new Variables({ BODY_SIZE_LIMIT: BODY_LIMIT, HOST_HEADER: 'x-forwarded-host', ...process.env })
	);
	const { server, files } = await startApp(app, directory);

	return createNodeHandler({
		files,
		settings,
		shutdown,
		async handle(incoming, { req, getClientAddress }) {
			const jar = packCookies ? new SessionJar(incoming) : undefined;
			if (jar) req.headers.cookie = jar.header();
			const forwarded = (): string | undefined =>
				incoming.header('fastly-client-ip') ??
				incoming.header('x-forwarded-for')?.split(',').at(-1)?.trim();
			const response = withMutableHeaders(
				await server.handle(incoming, {
					getClientAddress: () => (!settings.addressHeader && forwarded()) || getClientAddress(),
					onShutdown: shutdown?.onShutdown,
					platform: { req } as App.Platform
				})
			);
			jar?.pack(response.headers);
			keepFromCdn(response.headers);
			// Hosting's rule for hashed assets replaces `cache-control` even on a 404. No cache reuses `Vary: *`.
			if (response.status === 404 && req.url?.includes('/immutable/'))
				response.headers.set('vary', '*');
			return response;
		}
	});
}
