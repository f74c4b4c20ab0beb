import type { Incoming, MaybePromise } from '@kitlib/http';
import type { ConnectionContext } from '@kitlib/http/long-lived';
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
	onShutdown?: ConnectionContext['onShutdown'];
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
