import { toIncoming, type Incoming } from '@kitlib/http';
import { plainResponse } from '@kitlib/http/responses';
import type { HostOptions } from './core/options.js';
import { createCoreServer, type CoreServer } from './core/server.js';
import { refuseDeprecatedOptions } from './deprecated.js';
import { describeApp } from './describe.js';
import type { ServerExtension } from './description.js';
import { guards } from './extensions/guards/guards.js';
import { privateResponses } from './extensions/guards/private-responses.js';
import {
	endpointPrerender,
	pagePrerender,
	prerenderExports
} from './extensions/prerendering/option.js';
import { prerenderUrl, renderFallbackPage } from './extensions/prerendering/prerenderer.js';
import { prerendering } from './extensions/prerendering/prerendering.js';
import { REMOTE_FUNCTIONS } from './extensions/remote-functions/remote-functions.js';
import { socketOf, type SocketHost } from './extensions/sockets.js';
import type { BareServerApp, RespondOptions, Server } from './types.js';

/** Turns `emulate` into the core's `getPlatform`. */
function platformBy(emulate: NonNullable<RespondOptions['emulate']>): HostOptions['getPlatform'] {
	return (route) => {
		const config = (route?.page ?? route?.endpoint)?.config ?? {};
		if (!route) return emulate({ config, prerender: false });
		const prerender = route.page ? pagePrerender(route) : endpointPrerender(route);
		return emulate({ config, prerender: prerender ?? false });
	};
}

/** One request's own copy of the host's options. A host may reuse its object for the next request. */
function hostOf(options: RespondOptions | undefined): SocketHost {
	const { platform, getClientAddress, onShutdown, upgrade, emulate } = options ?? {};
	const getPlatform = emulate ? platformBy(emulate) : options?.getPlatform;
	return { platform, getClientAddress, onShutdown, upgrade, getPlatform };
}

function checkExtensions(extensions: ServerExtension[]): void {
	for (const [index, extension] of extensions.entries()) {
		if (typeof extension === 'object' && typeof extension?.name === 'string') continue;
		throw new TypeError(
			`extensions[${index}] must be an object with a name. If it is a function that makes one, call it.`
		);
	}
}

/**
 * Puts the built-in extensions around the app's. The guards of routes and of remote functions come first,
 * so that no `resolve` hook answers before they agree. The last word on shared caches is theirs too.
 */
function inOrder(app: BareServerApp, extensions: ServerExtension[]): ServerExtension[] {
	const remote = extensions.filter(({ name }) => name === REMOTE_FUNCTIONS);
	const others = extensions.filter(({ name }) => name !== REMOTE_FUNCTIONS);
	const last = privateResponses({ hasRemoteFunctions: remote.length > 0 });
	return [guards(app.rootGuard), prerenderExports(), ...remote, ...others, last];
}

/** Makes a server from an app's options, with these extensions in place of those that it lists. */
export function assembleServer(app: BareServerApp, extensions: ServerExtension[]): Server {
	checkExtensions(extensions);
	const core = createCoreServer(app, inOrder(app, extensions));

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
		describe: ({ entries = true } = {}) =>
			describeApp(core.context, { nodes: app.nodes, extensions }, entries),
		async remoteEntries() {
			await core.init();
			return (await Promise.all(extensions.map((one) => one.prerenderEntries?.() ?? []))).flat();
		},
		prerender: (request, options) => prerenderUrl(handleForBuild, request, hostOf(options)),
		renderFallback: (origin, options) =>
			renderFallbackPage(handleForBuild, origin + core.context.settings.base, hostOf(options))
	};
}

/**
 * Makes a server that has sockets and remote functions only if they are in `extensions`, so that a
 * bundle holds no code for what the app does not use. Guards and prerendering are always there.
 */
export function createBareServer(app: BareServerApp): Server {
	refuseDeprecatedOptions(app);
	return assembleServer(app, app.extensions ?? []);
}
