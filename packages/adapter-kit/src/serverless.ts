// For functions that speak `Request` and `Response`. It runs on any runtime.
import {
	decodeLeniently,
	fromBase64,
	parseByteSize,
	toggleSlash,
	type Incoming,
	type LastingHost,
	type MaybePromise
} from '@kitlib/http';
import type { Upgrader } from '@kitlib/realtime';

/** What a request's host tells the server. */
export interface HostOptions {
	getClientAddress: () => string;
	platform?: App.Platform;
	/** The largest body for `respond`, unless the route sets its own. */
	bodyLimit?: number;
	/** Takes the connection over, if the request asks for a WebSocket and the app agrees. */
	upgrade?: Upgrader;
	/** Ends event streams and sockets when the host stops. */
	onShutdown?: LastingHost['onShutdown'];
}

/** How a server opens its own files. */
export interface FileReaders {
	/** A file that server code imports. */
	read: (file: string) => MaybePromise<ReadableStream | null>;
	/** A static or prerendered file, by its decoded path. Without an answer, the site's own URL is asked. */
	readServed: (path: string) => MaybePromise<Response | undefined>;
}

/** The `Server` of a build, as far as adapters need it. */
export interface BuiltServer {
	init(options: { env: Record<string, string | undefined> } & Partial<FileReaders>): Promise<void>;
	respond(request: Request, options: HostOptions): Promise<Response>;
	handle(incoming: Incoming, options: HostOptions): Promise<Response>;
	/** Whether the request's route takes WebSockets. No hook but `reroute` runs. */
	hasSocket(incoming: Incoming): Promise<boolean>;
}

/** What the module that `writeServerEntry` writes exports. */
export interface BuiltApp {
	Server: new (manifest: never) => BuiltServer;
	manifest: { appDir: string; assets: Set<string>; _?: { prerenderedTypes?: Map<string, string> } };
	base: string;
	prerendered: string[];
	/** Whether any route takes WebSockets. */
	sockets: boolean;
	/** The highest `bodyLimit` that a route exports, or 0. */
	largestBody: number;
	/** The files that server code imports, in base64, if they were asked to be embedded. */
	embedded: Record<string, () => Promise<{ default: string }>>;
	/** The exports of the app's hooks, for those that only one platform knows. */
	loadHooks(): Promise<Record<string, unknown>>;
}

/** Makes a function that gives the app's server, started once. A start that fails is tried again. */
export function startOnce(
	app: BuiltApp
): (env: Record<string, unknown>, readers?: Partial<FileReaders>) => Promise<BuiltServer> {
	let started: Promise<BuiltServer> | undefined;
	async function read(file: string): Promise<ReadableStream | null> {
		const { default: encoded } = await app.embedded[file]!();
		return new Response(fromBase64(encoded)).body;
	}
	return (env, readers) => {
		if (started) return started;
		const server = new app.Server(app.manifest as never);
		started = server
			.init({ env: env as Record<string, string>, read, ...readers })
			.then(() => server);
		started.catch(() => (started = undefined));
		return started;
	};
}

/** The limit that `BODY_SIZE_LIMIT` sets. Without it, the platform's own is the only one. */
export function bodyLimitOf({ BODY_SIZE_LIMIT: given }: Record<string, unknown>): number {
	const limit = given ? parseByteSize(`${given}`) : Infinity;
	if (limit) return limit;
	throw new Error(
		`BODY_SIZE_LIMIT is "${given}", but must be a number of bytes with an optional K, M or G, or Infinity.`
	);
}

export { keepCookiesFromCdn } from './cdn-cookies.js';
export { decodeLeniently as decodedPath };

/** Makes a function that answers a request with the app, or redirects it to the prerendered page that it meant. */
export function createResponder(
	app: BuiltApp
): (
	server: BuiltServer,
	request: Request,
	env: Record<string, unknown>,
	host: HostOptions
) => Promise<Response> {
	const almost = new Set(app.prerendered.map(toggleSlash));
	return async (server, request, env, host) => {
		const { pathname, search } = new URL(request.url);
		if (almost.has(decodeLeniently(pathname)))
			return new Response(null, {
				status: 308,
				headers: { location: toggleSlash(pathname) + search }
			});
		return server.respond(request, { ...host, bodyLimit: bodyLimitOf(env) });
	};
}
