import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { publicMessageOf, statusOf, text, type Incoming } from '@kitlib/http';
import { createReadableStream, fromNode, sendResponse } from '@kitlib/http/node';
import type { Shutdown, Upgrader } from '@kitlib/realtime';
import { fs } from '../files/fs.js';
import type { FileReaders } from '../built-app.js';
import { answerFile, wholeFile } from './file-answer.js';
import type { FileIndex } from './file-index.js';
import { sendFile } from './file-sender.js';
import { clientAddressOf, originOf, type HeaderReader } from './forwarding.js';
import { createPipelineLimit, isPipelined } from './pipelining.js';
import { createRequestQueue } from './request-queue.js';
import { dropStalledStreamAtShutdown } from './stalled-streams.js';
import { limitDiscarding } from './unread-body.js';
import { Variables, type RequestSettings } from './variables.js';

/** A request listener for `node:http`, which is also middleware for Express, Connect and Polka. */
export type NodeHandler = (req: IncomingMessage, res: ServerResponse) => Promise<void>;

/** The options of {@link createNodeHandler}. */
export interface NodeHandlerOptions {
	/** Answers every request that is not for a static file. */
	handle: (
		incoming: Incoming,
		host: { req: IncomingMessage; getClientAddress: () => string; upgrade?: Upgrader }
	) => Promise<Response>;
	/** The static and prerendered files, which are served first. */
	files?: FileIndex;
	/** How to learn a request's origin and client, and the limits of its body. */
	settings?: RequestSettings;
	/** Is told of each request, so that a shutdown waits for it even if its client has left. */
	shutdown?: Shutdown;
}

/** Reads the headers of Node's request. */
export function headerReader(req: IncomingMessage): HeaderReader {
	return (name) => req.headers[name]?.toString();
}

/** The functions with which the app reads its own files, given the folder `client` of its build. */
export function fileReaders(client: string, files: FileIndex): FileReaders {
	return {
		read(file) {
			const path = join(client, file);
			// A stream would fail only after its response had begun with a 200.
			fs.accessSync(path);
			return createReadableStream(path);
		},
		readServed(path) {
			const served = files.get(path);
			return served && wholeFile(served);
		}
	};
}

/** Logs an error that was thrown outside the app's code, and returns the response for it. */
export function refusalOf(error: unknown): Response {
	const status = statusOf(error);
	console.error(status === 500 ? error : `[${status}] ${(error as Error).message}`);
	return text(publicMessageOf(error), { status, headers: { 'content-type': 'text/plain' } });
}

/** Makes a handler that serves a build's files, and gives every other request to the app. */
export function createNodeHandler({
	handle,
	files,
	settings = {},
	shutdown
}: NodeHandlerOptions): NodeHandler {
	const usesQueue = new Variables(process.env).onOff('KITLIB_REQUEST_QUEUE') ?? true;
	const waitInQueue = usesQueue ? createRequestQueue() : undefined;
	const waitForEarlierResponses = createPipelineLimit();
	const answer: NodeHandler = async (req, res) => {
		try {
			limitDiscarding(req, res);
			if (isPipelined(req, res) && !(await waitForEarlierResponses(req, res))) return;
			// Express takes the path that a handler is mounted under off `req.url`, but the app needs it.
			req.url = (req as { originalUrl?: string }).originalUrl ?? req.url ?? '/';
			const header = headerReader(req);
			const file = req.method === 'GET' || req.method === 'HEAD' ? files?.find(req.url) : undefined;
			if (typeof file === 'string') return void res.writeHead(308, { location: file }).end();
			if (file) return sendFile(req, res, answerFile(file, header));

			const origin = originOf(header, settings, 'encrypted' in req.socket);
			const incoming = fromNode(req, {
				origin,
				bodyLimit: settings.bodyLimit,
				bodyTimeout: settings.bodyTimeout,
				response: res
			});
			const getClientAddress = (): string =>
				clientAddressOf(header, settings, req.socket?.remoteAddress);
			await waitInQueue?.();
			const response = await handle(incoming, { req, getClientAddress });
			const streaming = sendResponse(res, response);
			if (streaming && shutdown) dropStalledStreamAtShutdown(res, response, shutdown);
			await streaming;
		} catch (error) {
			await sendResponse(res, refusalOf(error));
		}
	};
	return (req, res) => {
		const answering = answer(req, res);
		shutdown?.waitUntil(answering);
		return answering;
	};
}
