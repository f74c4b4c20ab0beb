import { mediaTypeOf } from '@kitlib/http';
import { malformed, MultipartError } from './errors.js';
import { simpleFieldName } from './simple-field.js';

/** What a part's headers say. */
export interface PartHead {
	name: string;
	filename: string | undefined;
	type: string;
}

const UTF8 = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

/**
 * Browsers write a quote as `%22` and leave a backslash alone, while other clients write `\"`. So a
 * value ends at the first quote that the end or a `;` follows.
 */
const PARAMETER = /;[ \t]*([^\s;=]+)[ \t]*=[ \t]*(?:"(.*?)"(?=[ \t]*(?:;|$))|([^;"]*)(?=;|$))/sy;

/** The parameters of a header by name, or `undefined` if they are malformed. */
function parametersOf(header: string): Map<string, string> | undefined {
	const found = new Map<string, string>();
	for (let at = header.indexOf(';'); at >= 0; at = header.indexOf(';', PARAMETER.lastIndex)) {
		PARAMETER.lastIndex = at;
		const [, key, quoted, bare = ''] = PARAMETER.exec(header) ?? [];
		if (key === undefined) return header.slice(at + 1).trim() ? undefined : found;
		const name = key.toLowerCase();
		if (!found.has(name)) found.set(name, quoted ?? bare.trim());
	}
	return found;
}

function unescape(value: string): string {
	if (!value.includes('%') && !value.includes('"')) return value;
	return value.replaceAll('\\"', '"').replace(/%(?:22|0d|0a)/gi, decodeURIComponent);
}

/** The text of a value such as `UTF-8''na%C3%AFve.txt`, or `undefined` if it cannot be read. */
function decodeExtended(value: string | undefined): string | undefined {
	const [, charset, encoded] = /^([\w-]+)'[^']*'(.*)$/.exec(value ?? '') ?? [];
	if (charset === undefined || encoded === undefined) return;
	const bytes = Uint8Array.from(encoded.match(/%[\da-f]{2}|./gi) ?? [], (unit) =>
		unit.length > 1 ? Number.parseInt(unit.slice(1), 16) : unit.charCodeAt(0)
	);
	try {
		return new TextDecoder(charset, { fatal: true }).decode(bytes);
	} catch {
		return undefined;
	}
}

/** The boundary that a request's `content-type` names. */
export function boundaryOf(contentType: string | null): string {
	const type = mediaTypeOf(contentType);
	if (!contentType || type !== 'multipart/form-data') {
		const hint = `This one is ${type || 'of no type'}. Give the form enctype="multipart/form-data".`;
		throw new MultipartError('unsupported', 'The body must be multipart/form-data', hint);
	}
	const boundary = parametersOf(contentType)?.get('boundary');
	// The standard allows 70 characters, and some clients send more.
	if (boundary && boundary.length <= 256) return boundary;
	throw malformed('the content-type header names no usable boundary');
}

/** Reads the header lines of one part. */
export function parseHead(bytes: Uint8Array): PartHead {
	const text = UTF8.decode(bytes);
	const name = simpleFieldName(text);
	return name === undefined
		? parseHeaderLines(text)
		: { name, filename: undefined, type: 'text/plain' };
}

/** Reads header lines of any form. */
export function parseHeaderLines(text: string): PartHead {
	let disposition: string | undefined;
	let type: string | undefined;
	for (const line of text.split(/\r\n(?![ \t])/)) {
		const colon = line.indexOf(':');
		if (line && colon < 1) throw malformed('a part has a header line with no name');
		const name = line.slice(0, colon).toLowerCase();
		const value = line
			.slice(colon + 1)
			.replaceAll('\r\n', '')
			.trim();
		if (name === 'content-disposition') disposition ??= value;
		else if (name === 'content-type') type ??= value.toLowerCase();
	}
	const parameters =
		disposition && mediaTypeOf(disposition) === 'form-data' ? parametersOf(disposition) : undefined;
	const name = parameters?.get('name');
	if (!parameters || name === undefined)
		throw malformed('a part has no content-disposition of form-data with a name');
	const plain = parameters.get('filename');
	const extended = parameters.get('filename*');
	const filename = decodeExtended(extended) ?? (plain === undefined ? extended : unescape(plain));
	return { name: unescape(name), filename, type: type || 'text/plain' };
}
