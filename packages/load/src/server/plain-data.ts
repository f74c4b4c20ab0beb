// Most page data is a tree of plain objects, arrays, primitives and dates. These writers handle
// just that, several times faster than devalue, and give up on anything else.
import { scriptLiteral } from '@kitlib/http/escape';

/** Whether a value is one that the app transports itself. */
export type Claims = ((value: unknown) => boolean) | undefined;

const NOT_PLAIN = 2;
const NEEDS_SCRIPT = 1;
const JSON_ONLY = 0;

const isJsonNumber = (value: number): boolean => Number.isFinite(value) && !Object.is(value, -0);

function kindOf(value: object): 'object' | 'array' | 'date' | undefined {
	const prototype = Object.getPrototypeOf(value);
	if (prototype === Date.prototype) return Number.isNaN(+value) ? undefined : 'date';
	if ('toJSON' in value) return;
	if (prototype === Array.prototype) return 'array';
	if (prototype !== Object.prototype || Object.hasOwn(value, '__proto__')) return;
	return Object.getOwnPropertySymbols(value).length === 0 ? 'object' : undefined;
}

function survey(value: unknown, seen: Set<object>, claims: Claims): number {
	if (typeof value === 'string' || typeof value === 'boolean' || value === null) return JSON_ONLY;
	if (typeof value === 'number') return isJsonNumber(value) ? JSON_ONLY : NOT_PLAIN;
	if (value === undefined) return NEEDS_SCRIPT;
	if (typeof value !== 'object' || seen.size === seen.add(value).size || claims?.(value)) {
		return NOT_PLAIN;
	}
	const kind = kindOf(value);
	if (kind === 'date') return NEEDS_SCRIPT;
	if (!kind) return NOT_PLAIN;
	let needs = JSON_ONLY;
	if (kind === 'array') {
		const items = value as unknown[];
		for (let i = 0; i < items.length && needs < NOT_PLAIN; i += 1) {
			needs |= i in items ? survey(items[i], seen, claims) : NOT_PLAIN;
		}
	} else {
		for (const key in value) {
			needs |= survey((value as Record<string, unknown>)[key], seen, claims);
			if (needs >= NOT_PLAIN) break;
		}
	}
	return needs;
}

const NEEDS_ESCAPE = /[^ !#-;=-[\]-\u2027]/;

/** Calling `JSON.stringify` costs more than seeing that a short text needs nothing of it. */
function quote(text: string): string {
	return NEEDS_ESCAPE.test(text) ? scriptLiteral(text) : `"${text}"`;
}

const pad = (value: number): string => (value < 10 ? `0${value}` : `${value}`);

/** What `toISOString` gives, in a fraction of its time. */
function isoText(date: Date): string {
	const year = date.getUTCFullYear();
	if (year < 1000 || year > 9999) return date.toISOString();
	const day = `${year}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
	const time = `${pad(date.getUTCHours())}:${pad(date.getUTCMinutes())}:${pad(date.getUTCSeconds())}`;
	return `${day}T${time}.${`${date.getUTCMilliseconds()}`.padStart(3, '0')}Z`;
}

function write(value: unknown): string {
	if (typeof value === 'string') return quote(value);
	if (value === undefined) return 'void 0';
	if (typeof value !== 'object' || value === null) return `${value}`;
	if (value instanceof Date) return `new Date(${value.getTime()})`;
	if (Array.isArray(value)) return `[${value.map(write).join()}]`;
	let members = '';
	for (const key of Object.keys(value)) {
		members += `${members && ','}${quote(key)}:${write((value as Record<string, unknown>)[key])}`;
	}
	return `{${members}}`;
}

/** A plain tree as an expression that is safe in a `<script>`, or `undefined` for other values. */
export function plainScript(value: unknown, claims?: Claims): string | undefined {
	const needs = survey(value, new Set(), claims);
	if (needs >= NOT_PLAIN) return;
	return needs === JSON_ONLY ? scriptLiteral(value) : write(value);
}

/** Plain data in devalue's flat form, or `undefined` for other values. Repeats and cycles are fine. */
export function plainFlat(root: unknown, claims?: Claims): string | undefined {
	const flat: unknown[] = [];
	const places = new Map<unknown, number>();
	let plain = true;

	function encode(value: unknown): unknown {
		if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
		if (typeof value === 'number') return value;
		const kind = typeof value === 'object' ? kindOf(value) : undefined;
		if (kind === 'date') return ['Date', isoText(value as Date)];
		if (kind === 'array') {
			const items = value as unknown[];
			const list: number[] = [];
			for (let i = 0; i < items.length && (plain &&= i in items); i += 1)
				list.push(place(items[i]));
			return list;
		}
		if (!kind) return (plain = false);
		const members: Record<string, number> = {};
		for (const key of Object.keys(value as object)) {
			members[key] = place((value as Record<string, unknown>)[key]);
		}
		return members;
	}

	function place(value: unknown): number {
		if (typeof value === 'number' && !isJsonNumber(value)) plain = false;
		if (value === undefined || !plain) return -1;
		let index = places.get(value);
		if (index === undefined) {
			if (claims?.(value)) plain = false;
			places.set(value, (index = flat.push(0) - 1));
			flat[index] = encode(value);
		}
		return index;
	}

	if (place(root) < 0) return plain ? '-1' : undefined;
	return plain ? JSON.stringify(flat) : undefined;
}
