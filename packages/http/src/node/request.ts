import type { IncomingMessage, ServerResponse } from 'node:http';
import { DEFAULT_BODY_LIMIT, limitBody } from '../request/body-limit.js';
import { StatusError } from '../errors/error-kinds.js';
import type { Incoming } from '../types.js';
import { NodeRequest } from './node-request.js';
import { RequestBody } from './request-body.js';

/** The options of {@link fromNode}. */
export interface FromNodeOptions {
	/** The origin that the client sees, such as `https://example.com`. */
	origin: string;
	/** The largest body in bytes. 512 KiB by default. */
	bodyLimit?: number;
	/** How many milliseconds a body may stall, or lag behind 1 kB a second. A minute by default. */
	bodyTimeout?: number;
	/** The response. With it, a disconnect aborts `request.signal` even after the body was read. */
	response?: ServerResponse;
}

function headerOf(req: IncomingMessage, name: string): string | null {
	const value = Object.hasOwn(req.headers, name) ? req.headers[name] : undefined;
	return Array.isArray(value) ? value.join(', ') : (value ?? null);
}

function targetOf(req: IncomingMessage): string {
	const target = req.url ?? '/';
	if (target.startsWith('/')) return target;
	// A client that talks to a proxy sends the whole URL. Its origin is not trusted.
	if (/^https?:\/\//i.test(target) && URL.canParse(target)) {
		const { pathname, search } = new URL(target);
		return pathname + search;
	}
	throw new StatusError(400, 'Bad Request', 'The request’s target is not a path.');
}

function hasBody({ method, headers, httpVersionMajor }: IncomingMessage): boolean {
	if (method === 'GET' || method === 'HEAD') return false;
	const length = headers['content-length'];
	if (length !== undefined) return Number(length) > 0;
	return httpVersionMajor > 1 || headers['transfer-encoding'] !== undefined;
}

/** Aborts the signal of `request` if its client leaves before the response has been sent. */
function abortOnDisconnect(
	request: Request,
	controller: AbortController,
	req: IncomingMessage,
	res: ServerResponse | undefined
): void {
	function onClose(): void {
		const isFinished = res ? res.writableEnded : req.complete;
		// Reading `request` here keeps it alive. Node unlinks the signal of a garbage-collected `Request`.
		if (!isFinished && !request.signal.aborted) controller.abort();
	}
	const closing = res ?? req;
	if (closing.destroyed) onClose();
	else closing.on('close', onClose);
}

/** Some hosts, such as Cloud Functions, read the body before the app does and leave it in `rawBody`. */
function bodyReadByHost(req: IncomingMessage): Uint8Array<ArrayBuffer> | undefined {
	const { rawBody } = req as { rawBody?: Uint8Array<ArrayBuffer> };
	return hasBody(req) && req.readableEnded && rawBody instanceof Uint8Array ? rawBody : undefined;
}

function makeRequest(req: IncomingMessage, incoming: Incoming, options: FromNodeOptions): Request {
	const { url, method, bodyLimit = DEFAULT_BODY_LIMIT } = incoming;
	const { response, bodyTimeout } = options;
	const bytes = bodyReadByHost(req);
	const stream =
		hasBody(req) && !bytes
			? new RequestBody(req, bodyLimit, response, bodyTimeout).stream
			: undefined;

	const controller = new AbortController();
	const init = { method, signal: controller.signal, body: bytes ?? stream, duplex: 'half' };
	const request = new NodeRequest(url, init);
	abortOnDisconnect(request, controller, req, response);

	const { headers } = request;
	for (const name in req.headers) {
		// HTTP/2 keeps the method and path among the headers, under names that `Headers` refuses.
		if (name[0] !== ':') headers.append(name, headerOf(req, name) ?? '');
	}
	return bytes ? limitBody(request, bodyLimit) : request;
}

/**
 * Node's request as an `Incoming`, whose `Request` is made only if someone asks for it.
 * Throws a `StatusError` if the method or the target is one that a `Request` cannot have.
 */
export function fromNode(req: IncomingMessage, options: FromNodeOptions): Incoming {
	const method = req.method ?? 'GET';
	if (method === 'TRACE' || method === 'TRACK' || method === 'CONNECT') {
		throw new StatusError(501, 'Not Implemented', `The ${method} method is not supported.`);
	}
	const url = options.origin + targetOf(req);
	let made: Request | undefined;
	const incoming: Incoming = {
		method,
		url,
		bodyLimit: options.bodyLimit ?? DEFAULT_BODY_LIMIT,
		// Once the `Request` exists, a hook may have changed its headers.
		header: (name) => (made ? made.headers.get(name) : headerOf(req, name)),
		request() {
			made ??= makeRequest(req, incoming, options);
			return made;
		}
	};
	return incoming;
}

/** Node's request as a `Request`. `base` is the origin. The body has no limit unless one is given. */
export async function getRequest(options: {
	request: IncomingMessage;
	base: string;
	bodySizeLimit?: number;
}): Promise<Request> {
	const { request, base, bodySizeLimit = Infinity } = options;
	return fromNode(request, {
		origin: base,
		bodyLimit: bodySizeLimit,
		bodyTimeout: Infinity
	}).request();
}
