import type { RouteParams } from './params.js';
import { parseRouteId } from './route-id.js';

/** The characters that would end a path or a segment, or start an escape, if they stood bare. */
function encodeText(text: string): string {
	return text.replace(/[%/?#]/g, encodeURIComponent);
}

/**
 * Builds a path from a route id. Values are put in as they are, so that one which is already
 * encoded stays right. With `encode`, they are percent-encoded, all but the slashes of a rest.
 */
export function resolveRoute<Id extends string>(
	id: Id,
	params: string extends Id ? Partial<Record<string, string>> : RouteParams<Id>,
	{ encode = false }: { encode?: boolean } = {}
): string {
	const values = params as Partial<Record<string, string>>;
	// An id with no brackets may be a ready-made path, whose escapes must not be encoded again.
	const literal = id.includes('[') ? encodeText : String;
	const parts = parseRouteId(id).segments.map(({ texts, params: declared }) =>
		declared.reduce((part, { name, optional, rest }, i) => {
			const given = Object.hasOwn(values, name) ? values[name] : undefined;
			let value = `${given ?? ''}`;
			if (!value && !optional && !(rest && given !== undefined)) {
				throw new Error(`Missing parameter '${name}' in route ${id}`);
			}
			if (encode) value = (rest ? value.split('/') : [value]).map(encodeURIComponent).join('/');
			if (value.startsWith('/') || value.endsWith('/')) {
				throw new Error(`Parameter '${name}' in route ${id} cannot start or end with a slash`);
			}
			return part + value + literal(texts[i + 1]!);
		}, literal(texts[0]!))
	);
	const path = `/${parts.filter(Boolean).join('/')}`;
	return id.endsWith('/') && path !== '/' ? `${path}/` : path;
}
