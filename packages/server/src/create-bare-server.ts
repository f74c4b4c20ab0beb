import { toIncoming, type Incoming } from '@kitlib/http';
import { plainResponse } from '@kitlib/http/responses';
import type { HostOptions } from './core/options.js';
import { createCoreServer, type CoreServer } from './core/server.js';
import { describeApp } from './describe.js';
import type { ServerExtension } from './description.js';
import { guards } from './extensions/guards/guards.js';
import {
	endpointPrerender,
	pagePrerender,
	prerenderExports
} from './extensions/prerendering/option.js';
import { prerenderUrl, renderFallbackPage } from './extensions/prerendering/prerenderer.js';
import { prerendering } from './extensions/prerendering/prerendering.js';
import { socketOf } from './extensions/sockets.js';
import type { BareServerApp, RespondOptions, Server, ServerApp } from './types.js';

/** Turns `emulate` into the core's `getPlatform`. */
function hostOf(options: RespondOptions = {}): HostOptions {
	const { emulate } = options;
	if (!emulate) return options;
	return {
		...options,
		getPlatform(route) {
			const config = (route?.page ?? route?.endpoint)?.config ?? {};
			if (!route) return emulate({ config, prerender: false });
			const prerender = route.page ? pagePrerender(route) : endpointPrerender(route);
			return emulate({ config, prerender: prerender ?? false });
		}
	};
}

function checkExtensions(extensions: ServerExtension[]): void {
	for (const [index, extension] of extensions.entries()) {
		if (typeof extension === 'object' && typeof extension?.name === 'string') continue;
		throw new TypeError(
			`extensions[${index}] must be an object with a name. If it is a function that makes one, call it.`
		);
	}
}

/** Only `createServer` knows these options. To ignore them here could leave a function without its guards. */
function refuseDeprecatedOptions({ remote, remoteFolder, remoteGuards }: ServerApp): void {
	if (!remote && !remoteFolder && !remoteGuards) return;
	throw new Error(
		'`remote`, `remoteFolder` and `remoteGuards` would be ignored. Pass them to remoteFunctions() as `remote` and `folderOf`, and list that in `extensions`.'
	);
}

/**
 * Makes a server that has sockets and remote functions only if they are in `extensions`, so that a
 * bundle holds no code for what the app does not use. Guards and prerendering are always there.
 */
export function createBareServer(app: BareServerApp): Server {
	const { extensions = [] } = app;
	checkExtensions(extensions);
	refuseDeprecatedOptions(app);
	// Guards come first and cannot be left out, so no extension can answer for a route before they agree.
	const core = createCoreServer(app, [guards(app.rootGuard), prerenderExports(), ...extensions]);

	let forBuild: Pick<CoreServer, 'handle'> | undefined;
	function handleForBuild(incoming: Incoming, host: HostOptions): Promise<Response> {
		forBuild ??= core.extend([prerendering()]);
		return forBuild.handle(incoming, host);
	}

	return {
		init: core.init,
		stop: core.stop,
		handle: (incoming, options) => core.handle(incoming, hostOf(options)),
		async respond(request, options) {
			const incoming = toIncoming(request, options?.bodyLimit);
			return plainResponse(await core.handle(incoming, hostOf(options)));
		},
		async hasSocket(incoming) {
			await core.init();
			// An endpoint that fails to load counts as a socket, so that the client is sent its error.
			return core.findRoute(incoming).then(
				(route) => !!socketOf(route),
				() => true
			);
		},
		async match(url) {
			const found = await core.context.match({ url, fetch });
			return found ? { id: found.route.id, params: found.params } : null;
		},
		describe: ({ entries = true } = {}) => describeApp(core.context, app, entries),
		async remoteEntries() {
			await core.init();
			return (await Promise.all(extensions.map((one) => one.prerenderEntries?.() ?? []))).flat();
		},
		prerender: (request, options) => prerenderUrl(handleForBuild, request, hostOf(options)),
		renderFallback: (origin, options) =>
			renderFallbackPage(handleForBuild, origin + core.context.settings.base, hostOf(options))
	};
}
