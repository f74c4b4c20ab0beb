// A fast path. Most page data is a tree of plain objects, arrays, primitives and dates. These functions
// write such data faster than devalue does. For anything else they return nothing, and devalue is used.
import { scriptLiteral } from '@kitlib/http/escape';

/** Whether the app's `transport` hook encodes a value. */
export type IsTransported = (value: unknown) => boolean;

// What it takes to write a value. A tree takes the largest of these that any value in it takes.
const JSON_ONLY = 0;
const NEEDS_SCRIPT = 1;
const NEEDS_DEVALUE = 2;

const isJsonNumber = (value: number): boolean => Number.isFinite(value) && !Object.is(value, -0);

/** The kind of a plain object, array or valid date, and `undefined` for any other object. */
function kindOf(value: object): 'object' | 'array' | 'date' | undefined {
	const prototype = Object.getPrototypeOf(value);
	if (prototype === Date.prototype) return Number.isNaN(+value) ? undefined : 'date';
	if ('toJSON' in value) return;
	if (prototype === Array.prototype) return 'array';
	if (prototype !== Object.prototype || Object.hasOwn(value, '__proto__')) return;
	return Object.getOwnPropertySymbols(value).length === 0 ? 'object' : undefined;
}

function whatItNeeds(value: unknown, seen: Set<object>, isTransported?: IsTransported): number {
	if (typeof value === 'string' || typeof value === 'boolean' || value === null) return JSON_ONLY;
	if (typeof value === 'number') return isJsonNumber(value) ? JSON_ONLY : NEEDS_DEVALUE;
	if (value === undefined) return NEEDS_SCRIPT;
	if (typeof value !== 'object' || isTransported?.(value)) return NEEDS_DEVALUE;
	// An object that appears twice must be one object in the browser too.
	const count = seen.size;
	if (seen.add(value).size === count) return NEEDS_DEVALUE;
	const kind = kindOf(value);
	if (kind === 'date') return NEEDS_SCRIPT;
	if (!kind) return NEEDS_DEVALUE;
	let needs = JSON_ONLY;
	if (kind === 'array') {
		const items = value as unknown[];
		for (let i = 0; i < items.length && needs < NEEDS_DEVALUE; i += 1) {
			if (!(i in items)) return NEEDS_DEVALUE;
			needs = Math.max(needs, whatItNeeds(items[i], seen, isTransported));
		}
	} else {
		for (const key in value) {
			needs = Math.max(
				needs,
				whatItNeeds((value as Record<string, unknown>)[key], seen, isTransported)
			);
			if (needs === NEEDS_DEVALUE) break;
		}
	}
	return needs;
}

/** Matches a control character, `"`, `<`, `\`, and everything from the line separator U+2028 on. */
const NEEDS_ESCAPE = /[^ !#-;=-[\]-\u2027]/;

/** Most strings need no escaping, and checking for that is faster than calling `JSON.stringify`. */
function quote(text: string): string {
	return NEEDS_ESCAPE.test(text) ? scriptLiteral(text) : `"${text}"`;
}

const pad = (value: number): string => (value < 10 ? `0${value}` : `${value}`);

/** The same text as `toISOString` gives, but faster. */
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
export function plainScript(value: unknown, isTransported?: IsTransported): string | undefined {
	const needs = whatItNeeds(value, new Set(), isTransported);
	if (needs === NEEDS_DEVALUE) return;
	return needs === JSON_ONLY ? scriptLiteral(value) : write(value);
}

/**
 * Plain data in the format of devalue's `stringify`, or `undefined` for other values. That format is
 * a list of all values, in which an object or array holds the indexes of its members.
 */
export function plainFlat(root: unknown, isTransported?: IsTransported): string | undefined {
	const flat: unknown[] = [];
	const indexes = new Map<unknown, number>();
	let isPlain = true;

	function encode(value: unknown): unknown {
		if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
		if (typeof value === 'number') return value;
		const kind = typeof value === 'object' ? kindOf(value) : undefined;
		if (kind === 'date') return ['Date', isoText(value as Date)];
		if (kind === 'array') return encodeArray(value as unknown[]);
		if (kind === 'object') return encodeObject(value as Record<string, unknown>);
		isPlain = false;
		return undefined;
	}

	function encodeArray(items: unknown[]): number[] {
		const list: number[] = [];
		for (let i = 0; i < items.length && isPlain; i += 1) {
			if (i in items) list.push(add(items[i]));
			else isPlain = false;
		}
		return list;
	}

	function encodeObject(object: Record<string, unknown>): Record<string, number> {
		const members: Record<string, number> = {};
		for (const key of Object.keys(object)) members[key] = add(object[key]);
		return members;
	}

	/** Adds a value to the list unless it is there, and returns its index. devalue writes `undefined` as -1. */
	function add(value: unknown): number {
		if (typeof value === 'number' && !isJsonNumber(value)) isPlain = false;
		if (value === undefined || !isPlain) return -1;
		const known = indexes.get(value);
		if (known !== undefined) return known;
		if (isTransported?.(value)) isPlain = false;
		// The index is taken first, so that a member can refer back to this value.
		const index = flat.push(0) - 1;
		indexes.set(value, index);
		flat[index] = encode(value);
		return index;
	}

	const index = add(root);
	if (!isPlain) return undefined;
	return index < 0 ? '-1' : JSON.stringify(flat);
}
