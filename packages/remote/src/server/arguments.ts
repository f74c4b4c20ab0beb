import { isStatusError, StatusError, type Transport } from '@kitlib/http';
import { fromBase64 } from '@kitlib/http/encoding';
import { decodersOf } from '@kitlib/http/transport';
import { unflatten } from 'devalue';
import { MAX_DEPTH } from '../wire.js';

/** How many values an argument may have, with each that is shared counted every time and each hole as one. */
const MAX_VALUES = 1_000_000;
/** The same for the characters and bytes in it. */
const MAX_CONTENT = 256 * 1024 ** 2;
/** devalue's mark of an array that states its length and then only the items that it has. */
const SPARSE = -7;

/** The error for a request that the browser's own code would never send. */
export function badRequest(reason: string): StatusError {
	return new StatusError(400, 'Bad Request', `A remote function's request was refused: ${reason}.`);
}

function membersOf(value: object): Iterable<unknown> {
	if (value instanceof Map) return [...value].flat();
	return value instanceof Set || Array.isArray(value) ? value : Object.values(value);
}

type Size = { values: number; content: number; depth: number };

/** Makes a function that measures a value. A small request can refer to one value so many times that validating it would never end. */
function createMeasure(): (value: unknown, depth?: number) => Size {
	const known = new Map<object, Size>();
	return function measure(value, depth = 0) {
		const binary = value instanceof ArrayBuffer || ArrayBuffer.isView(value);
		if (binary || typeof value !== 'object' || value === null) {
			return {
				values: 1,
				depth: 0,
				content: binary ? value.byteLength : typeof value === 'string' ? value.length : 0
			};
		}
		const size = known.get(value) ?? { values: 1, content: 0, depth: 0 };
		if (depth + size.depth > MAX_DEPTH)
			throw badRequest(`its argument holds itself, or nests more than ${MAX_DEPTH} deep`);
		if (known.has(value)) return size;
		for (const member of membersOf(value)) {
			const inner = measure(member, depth + 1);
			size.values += inner.values;
			size.content += inner.content;
			size.depth = Math.max(size.depth, inner.depth + 1);
			if (size.values > MAX_VALUES || size.content > MAX_CONTENT)
				throw badRequest('its argument is too large once it is unpacked');
		}
		known.set(value, size);
		return size;
	};
}

function checkDeclared(flat: unknown): void {
	let declared = 0;
	for (const entry of Array.isArray(flat) ? flat : []) {
		if (!Array.isArray(entry)) continue;
		if (entry[0] === 'RegExp') throw badRequest('its argument has a regular expression');
		if (entry[0] === SPARSE) declared += Math.abs(entry[1]);
		if (!(declared <= MAX_VALUES)) throw badRequest('its argument declares too long an array');
	}
}

/** The value that a client packed. Every size in it is checked before the app's code sees it. */
export function readArgument(text: unknown, transport?: Transport, files: unknown[] = []): unknown {
	const measure = createMeasure();
	const revivers = Object.entries(decodersOf(transport)).map(([name, decode]) => [
		name,
		(value: unknown) => {
			measure(value);
			return decode(value);
		}
	]);
	function file([index]: [number]): unknown {
		if (files[index] instanceof Blob) return files[index];
		throw badRequest('a file is missing');
	}
	try {
		const flat = JSON.parse(text as string);
		checkDeclared(flat);
		const value = unflatten(flat, { ...Object.fromEntries(revivers), File: file });
		measure(value);
		return value;
	} catch (error) {
		throw isStatusError(error) ? error : badRequest('its argument cannot be read');
	}
}

/** The argument of a query, from the last part of its key. */
export function readPayload(payload: string, transport?: Transport): unknown {
	if (payload === '') return undefined;
	if (!/^[\w-]+$/.test(payload) || payload.length % 4 === 1)
		throw badRequest('its argument cannot be read');
	return readArgument(
		new TextDecoder().decode(fromBase64(payload.replaceAll('-', '+').replaceAll('_', '/'))),
		transport
	);
}
