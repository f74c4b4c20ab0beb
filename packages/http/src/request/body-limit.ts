import { StatusError } from '../errors/error-kinds.js';

/** The largest request body, in bytes, unless a host is told otherwise. */
export const DEFAULT_BODY_LIMIT = 512 * 1024;

function readSize(size: string): number | undefined {
	if (size.trim().toLowerCase() === 'infinity') return Infinity;
	const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([kmg]?)b?$/i.exec(size.trim()) ?? [];
	if (amount === undefined) return undefined;
	const power = ['', 'k', 'm', 'g'].indexOf(unit.toLowerCase());
	return Math.ceil(Number(amount) * 1024 ** power);
}

/**
 * Reads a size such as `2048`, `512K` or `1.5MB` as `BODY_SIZE_LIMIT` has it. Units are powers of 1024.
 * `Infinity` and `0` both mean no limit. Returns `undefined` for anything else.
 */
export function parseByteSize(size: string): number | undefined {
	const bytes = readSize(size);
	return bytes === 0 ? Infinity : bytes;
}

/** A number of bytes, or a size such as `'512K'`, `'20M'` or `'2G'`. */
export type ByteSize = number | string;

/** Converts a size option to bytes. Here `'0'` means zero bytes. Throws an error that has the option's `name` if the size is invalid. */
export function byteSizeOf(size: ByteSize, name: string): number {
	const bytes = typeof size === 'string' ? readSize(size) : size;
	if (typeof bytes === 'number' && bytes >= 0) return bytes;
	const shown = typeof size === 'number' ? size : JSON.stringify(size);
	throw new TypeError(
		`${name} is ${shown}, but must be a number of bytes or a size such as "20M".`
	);
}

/** The error of a request body that is over the limit. */
export function payloadTooLarge(limit: number): StatusError {
	return new StatusError(
		413,
		'Payload Too Large',
		`The request body is larger than the limit of ${limit} bytes. BODY_SIZE_LIMIT raises it, or the route’s \`bodyLimit\`.`
	);
}

/** The same request with a body that fails, with a 413, once more than `limit` bytes have come. */
export function limitBody(request: Request, limit: number = DEFAULT_BODY_LIMIT): Request {
	if (!request.body || limit === Infinity) return request;
	let received = 0;
	const counter = new TransformStream<Uint8Array, Uint8Array>({
		transform(chunk, controller) {
			received += chunk.byteLength;
			if (received > limit) throw payloadTooLarge(limit);
			controller.enqueue(chunk);
		}
	});
	const init = { body: request.body.pipeThrough(counter), duplex: 'half' };
	return new Request(request, init);
}
