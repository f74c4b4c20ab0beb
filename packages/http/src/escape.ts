// `@kitlib/http/escape`: keep text from being read as HTML, a script or a regular expression.

const ENTITIES: Record<string, string> = {
	'&': '&amp;',
	'<': '&lt;',
	'>': '&gt;',
	'"': '&quot;',
	"'": '&#39;'
};

/** Makes text safe between tags and in quoted attributes. A lone surrogate becomes an entity. */
export function escapeHtml(text: string): string {
	return text.replace(
		/[&<>"'\ud800-\udfff]/gu,
		(found) => ENTITIES[found] ?? `&#${found.charCodeAt(0)};`
	);
}

/** Makes JSON text safe inside a `<script>`, so that it cannot close the element or open a comment. */
export function escapeScriptJson(json: string): string {
	return json
		.replaceAll('<', '\\u003C')
		.replaceAll('\u2028', '\\u2028')
		.replaceAll('\u2029', '\\u2029');
}

/** A value as JSON that is safe inside a `<script>`. */
export function scriptLiteral(value: unknown): string {
	return escapeScriptJson(JSON.stringify(value) ?? 'null');
}

/** Makes text match only itself in a regular expression. */
export function escapeRegExp(text: string): string {
	return text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
}
