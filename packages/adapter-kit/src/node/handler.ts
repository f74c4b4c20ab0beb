import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { publicMessageOf, statusOf, text, type Incoming } from '@kitlib/http';
import { createReadableStream, fromNode, sendResponse } from '@kitlib/http/node';
import type { Shutdown, Upgrader } from '@kitlib/realtime';
import { fs } from '../files/fs.js';
import type { FileReaders } from '../built-app.js';
import { answerFile, wholeFile } from './file-answer.js';
import type { FileIndex } from './file-index.js';
import { createFileSender } from './file-sender.js';
import { clientAddressOf, originOf, type HeaderReader } from './forwarding.js';
import { createPipelines, isPipelined } from './pipelining.js';
import { dropStalledStreamAtShutdown } from './stalled-streams.js';
import { createTurns } from './turns.js';
import { limitDiscarding } from './unread-body.js';
import type { RequestSettings } from './variables.js';

/** A request listener for `node:http`, which is also middleware for Express, Connect and Polka. */
export type NodeHandler = (req: IncomingMessage, res: ServerResponse) => Promise<void>;

/** The options of {@link createNodeHandler}. */
export interface NodeHandlerOptions {
	/** Answers what is not a file. */
	handle: (
		incoming: Incoming,
		host: { req: IncomingMessage; getClientAddress: () => string; upgrade?: Upgrader }
	) => Promise<Response>;
	files?: FileIndex;
	settings?: RequestSettings;
	/** Waits for the requests that are being answered, also those whose client has left. */
	shutdown?: Shutdown;
}

/** Reads the headers of Node's request. */
export function headerReader(req: IncomingMessage): HeaderReader {
	return (name) => req.headers[name]?.toString();
}

/** The readers for a build whose client files are in the folder `client`. */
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

/** Logs an error from before or after the app's part, and gives the answer to it. */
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
	const sendFile = createFileSender();
	const nextTurn = createTurns();
	const waitInLine = createPipelines();
	const answer: NodeHandler = async (req, res) => {
		try {
			limitDiscarding(req, res);
			if (isPipelined(req, res) && !(await waitInLine(req, res))) return;
			// A handler that is mounted under a path is given the rest, but the app needs all of it.
			req.url = (req as { originalUrl?: string }).originalUrl ?? req.url;
			const header = headerReader(req);
			const file =
				req.method === 'GET' || req.method === 'HEAD' ? files?.find(req.url!) : undefined;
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
			await nextTurn();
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
