import {
	answerFile,
	clientAddressOf,
	originOf,
	refusalOf,
	type BuiltServer,
	type FileIndex
} from '@kitlib/adapter-kit/node';
import { DEFAULT_BODY_LIMIT, limitBody, type Incoming } from '@kitlib/http';
import { isUpgrade, type Shutdown } from '@kitlib/realtime';
import { bunUpgrader } from '@kitlib/realtime/bun';
import type { Bun, BunServer, WebSocketHandler } from './bun.js';
import type { Settings } from './settings.js';

declare const Bun: Bun;

/** The options of {@link createFetch}. */
export interface FetchOptions {
	app: BuiltServer;
	files: FileIndex;
	settings: Settings;
	handleWebsocket: WebSocketHandler | undefined;
	shutdown: Shutdown;
}

function fileResponse(files: FileIndex, request: Request, target: string): Response | undefined {
	const found =
		request.method === 'GET' || request.method === 'HEAD' ? files.find(target) : undefined;
	if (!found) return;
	if (typeof found === 'string')
		return new Response(null, { status: 308, headers: { location: found } });
	const { status, headers, body } = answerFile(found, (name) => request.headers.get(name));
	if (!body) return new Response(null, { status, headers });
	const { file, start, end } = body;
	if (file.bytes)
		return new Response(file.bytes.subarray(start, end) as BodyInit, { status, headers });
	const content = Bun.file(file.path);
	return new Response(status === 206 ? content.slice(start, end) : content, { status, headers });
}

/** Gives the app a request with the public URL and a limited body. If Bun's own request already has both, it is used. */
function incomingOf(original: Request, url: string, bodyLimit: number): Incoming {
	let made: Request | undefined;
	function make(): Request {
		const limit = incoming.bodyLimit ?? bodyLimit;
		const request = url === original.url ? original : new Request(url, original);
		return Number(original.headers.get('content-length') ?? Infinity) <= limit
			? request
			: limitBody(request, limit);
	}
	const incoming: Incoming = {
		method: original.method,
		url,
		bodyLimit,
		header: (name) => (made ?? original).headers.get(name),
		request() {
			made ??= make();
			return made;
		}
	};
	return incoming;
}

async function upgraded(
	handler: WebSocketHandler,
	request: Request,
	server: BunServer
): Promise<boolean> {
	let done = false;
	const upgrade: BunServer['upgrade'] = (...args) => {
		done = server.upgrade(...args);
		return done;
	};
	await (handler.upgrade ? handler.upgrade(request, upgrade) : upgrade(request));
	return done;
}

/** The end of an event stream never reaches a client that has stopped reading, so Bun's idle timeout must cut it off. */
function endLongLived(request: Request, server: BunServer, end: () => unknown): unknown {
	server.timeout(request, 1);
	return end();
}

/** Makes the `fetch` of `Bun.serve`. */
export function createFetch({
	app,
	files,
	settings,
	handleWebsocket,
	shutdown
}: FetchOptions): (request: Request, server: BunServer) => Promise<Response | undefined> {
	async function answer(request: Request, server: BunServer): Promise<Response | undefined> {
		try {
			const header = (name: string): string | null => request.headers.get(name);
			// With a malformed `Host`, Bun's URL is the path alone.
			const target = request.url.replace(/^https?:\/\/[^/]*/, '');
			const file = fileResponse(files, request, target);
			if (file) return file;

			const url = originOf(header, settings) + target;
			// Bun would otherwise close the connection of a slow handler or a quiet stream as idle.
			server.timeout(request, 0);
			const incoming = incomingOf(request, url, settings.bodyLimit ?? DEFAULT_BODY_LIMIT);
			const forHook = handleWebsocket && isUpgrade(incoming) && !(await app.hasSocket(incoming));
			if (forHook && (await upgraded(handleWebsocket, request, server))) return;
			return await app.handle(incoming, {
				upgrade: bunUpgrader(server, request),
				onShutdown: (end) => shutdown.onShutdown(() => endLongLived(request, server, end)),
				getClientAddress: () =>
					clientAddressOf(header, settings, server.requestIP(request)?.address),
				platform: { server, request } as App.Platform
			});
		} catch (error) {
			return refusalOf(error);
		}
	}
	return (request, server) => {
		const answering = answer(request, server);
		shutdown.waitUntil(answering);
		return answering;
	};
}
