import type { Incoming, MaybePromise } from '@kitlib/http';
import type { ConnectionContext } from '@kitlib/http/long-lived';
import type { Upgrader } from '@kitlib/realtime';

/** What an adapter passes to the server with each request. */
export interface HostOptions {
	getClientAddress: () => string;
	platform?: App.Platform;
	/** The largest body for `respond`, unless the route sets its own. */
	bodyLimit?: number;
	/** Takes the connection over, if the request asks for a WebSocket and the app agrees. */
	upgrade?: Upgrader;
	/** Ends event streams and sockets when the host stops. */
	onShutdown?: ConnectionContext['onShutdown'];
}

/** How a server opens its own files. */
export interface FileReaders {
	/** A file that server code imports. */
	read: (file: string) => MaybePromise<ReadableStream | null>;
	/** A static or prerendered file, by its decoded path. If this gives nothing, the server fetches the file from the site's own URL. */
	readServed: (path: string) => MaybePromise<Response | undefined>;
}

/** The methods of a build's `Server` that adapters call. */
export interface BuiltServer {
	init(options: { env: Record<string, string | undefined> } & Partial<FileReaders>): Promise<void>;
	respond(request: Request, options: HostOptions): Promise<Response>;
	handle(incoming: Incoming, options: HostOptions): Promise<Response>;
	/** Whether the request's route takes WebSockets. No hook but `reroute` runs. */
	hasSocket(incoming: Incoming): Promise<boolean>;
}

/** The exports of the module that `writeServerEntry` writes. */
export interface BuiltApp {
	Server: new (manifest: never) => BuiltServer;
	manifest: { appDir: string; assets: Set<string>; _?: { prerenderedTypes?: Map<string, string> } };
	base: string;
	prerendered: string[];
	/** Whether any route takes WebSockets. */
	sockets: boolean;
	/** The highest `bodyLimit` that a route exports, or 0. */
	largestBody: number;
	/** The files that server code imports, in base64, if the adapter set `embed`. */
	embedded: Record<string, () => Promise<{ default: string }>>;
	/** Loads the exports of the app's server hooks, so that an adapter can read hooks of its own. */
	loadHooks(): Promise<Record<string, unknown>>;
}
