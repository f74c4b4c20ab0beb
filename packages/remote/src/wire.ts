import type { AnyRecord, Transport } from '@kitlib/http';
import { toBase64 } from '@kitlib/http/encoding';
import { decodersOf, encodersOf } from '@kitlib/http/transport';
import { parse, stringify } from 'devalue';
import type { RemoteFormIssue } from './form-types.js';

/** The kinds of remote function. */
export type RemoteKind = 'query' | 'query_batch' | 'query_live' | 'prerender' | 'command' | 'form';

/** How one call ended. `data` is in devalue's form. A live query sends one for each value, and then `done`. */
export type Outcome =
	| { type: 'result'; data: string }
	| { type: 'error'; status: number; error: App.Error }
	| { type: 'redirect'; location: string }
	| { type: 'reconnect'; first?: Outcome }
	| { type: 'done' };

/** The answer to a mutation: its own outcome, and those of queries by their keys. */
export type MutationReply = Outcome & { updates?: Record<string, Outcome> };

/** The JSON of a POST. With files it is the field `json` of a form, whose fields `file` they are. */
export interface CallBody {
	/** For queries: their arguments, as in their keys. */
	payloads?: string[];
	/** For a mutation: its argument in devalue's form. */
	data?: string;
	/** The keys of the queries that the browser wants updated. */
	refreshes?: string[];
	/** The form is checked, and its handler does not run. */
	validate?: boolean;
}

/** What a form's submission led to. `input` is there if the browser sent it without JavaScript. */
export interface FormOutcome {
	result?: unknown;
	issues?: RemoteFormIssue[];
	input?: AnyRecord;
}

/** The headers that tell the server which page a call comes from. */
export const [PATH_HEADER, SEARCH_HEADER] = ['x-sveltekit-pathname', 'x-sveltekit-search'];
/** The search parameter of a page that names the form which is posted to it. */
export const FORM_PARAM = '/remote';
/** The most arguments in one request. */
export const MAX_BATCH = 1000;
/** How deep an argument may nest. */
export const MAX_DEPTH = 100;

/** A value in devalue's form. With `files`, each `File` is moved to that list. */
export function pack(value: unknown, transport?: Transport, files?: File[]): string {
	const moved = files && { File: (one: unknown) => one instanceof File && [files.push(one) - 1] };
	return stringify(value, { ...encodersOf(transport), ...moved });
}

/** The value that the server packed. */
export function unpack<T>(text: string, transport?: Transport): T {
	return parse(text, decodersOf(transport));
}

/** A copy in which the order of keys and members is fixed, and nothing is shared. */
function canonical(value: unknown, transport: Transport | undefined, depth: number): unknown {
	if (typeof value !== 'object' || value === null) return value;
	if (depth > MAX_DEPTH)
		throw new TypeError(
			`A query's argument may not hold itself, or nest more than ${MAX_DEPTH} deep.`
		);
	const copy = (member: unknown): unknown => canonical(member, transport, depth + 1);
	const sorted = (members: Iterable<unknown>): never[] =>
		[...members]
			.map(copy)
			.map((member) => [pack(member, transport), member] as [string, never])
			.sort(([a], [b]) => (a < b ? -1 : +(a > b)))
			.map(([, member]) => member);
	if (Object.values(transport ?? {}).some(({ encode }) => encode(value))) return value;
	if (Array.isArray(value)) return value.map(copy);
	if (value instanceof Date) return new Date(value);
	if (value instanceof Map) return new Map(sorted(value));
	if (value instanceof Set) return new Set(sorted(value));
	if ((Object.getPrototypeOf(value) ?? Object.prototype) !== Object.prototype) return value;
	return Object.fromEntries(
		Object.keys(value)
			.sort()
			.map((key) => [key, copy((value as AnyRecord)[key])])
	);
}

/** A query's argument as text that fits in a URL. Equal arguments give the same text, whatever the order of their keys. */
export function payloadOf(argument: unknown, transport?: Transport): string {
	if (argument === undefined) return '';
	// devalue leaves a lone surrogate as it is, which UTF-8 has no bytes for.
	const text = pack(canonical(argument, transport, 0), transport).replace(
		/[\ud800-\udfff]/gu,
		(one) => JSON.stringify(one).slice(1, -1)
	);
	return toBase64(new TextEncoder().encode(text))
		.replaceAll('=', '')
		.replaceAll('+', '-')
		.replaceAll('/', '_');
}

/** The path of a prerendered result, under that of all remote functions. */
export function prerenderedPath(id: string, payload: string): string {
	return `${id}/${payload || '-'}`;
}

/** The id of the form that `for(key)` gives. */
export function formKey(id: string, key: unknown): string {
	return key === undefined ? id : `${id}/${JSON.stringify(key)}`;
}

/** The `action` of a form on a page with this query. */
export function formAction(key: string, search: string): string {
	const kept = search
		.slice(1)
		.split('&')
		.filter((pair) => pair && !/^(\/|%2f)/i.test(pair));
	return `?${[...kept, `${FORM_PARAM}=${encodeURIComponent(key).replaceAll('%2F', '/')}`].join('&')}`;
}
