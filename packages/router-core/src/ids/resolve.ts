import type { RouteParams } from './params.js';
import { parseSegments } from './segments.js';

/** Percent-encodes the characters that would end a path or a segment, or start an escape. */
export function encodeText(text: string): string {
	return text.replace(/[%/?#]/g, encodeURIComponent);
}

/**
 * Builds a path from a route id. Values are inserted unchanged, so they may already be encoded.
 * With `encode`, they are percent-encoded, except for the slashes in a rest parameter.
 */
export function resolveRoute<Id extends string>(
	id: Id,
	params: string extends Id ? Partial<Record<string, string>> : RouteParams<Id>,
	{ encode = false }: { encode?: boolean } = {}
): string {
	const values = params as Partial<Record<string, string>>;
	// An id with no brackets may be a finished path, whose escapes must not be encoded again.
	const literal = id.includes('[') ? encodeText : String;
	const parts = parseSegments(id).map(({ prefix, params: declared }) =>
		declared.reduce((part, { name, optional, rest, suffix }) => {
			const given = Object.hasOwn(values, name) ? values[name] : undefined;
			let value = `${given ?? ''}`;
			if (!value && !optional && !(rest && given !== undefined)) {
				throw new Error(`Missing parameter '${name}' in route ${id}`);
			}
			if (encode) value = (rest ? value.split('/') : [value]).map(encodeURIComponent).join('/');
			if (value.startsWith('/') || value.endsWith('/')) {
				throw new Error(`Parameter '${name}' in route ${id} cannot start or end with a slash`);
			}
			return part + value + literal(suffix);
		}, literal(prefix))
	);
	const path = `/${parts.filter(Boolean).join('/')}`;
	return id.endsWith('/') && path !== '/' ? `${path}/` : path;
}
