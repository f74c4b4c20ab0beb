import { join } from 'node:path';
import type { AnyRecord } from '@kitlib/http';
import { parse } from 'svelte/compiler';
import { readText } from './read-text.js';
import type { Project } from './scan.js';

/** What a route module exports, learnt without running it. */
export interface StaticExports {
	/** The exports that are plain literals. */
	options: Record<string, unknown>;
	/** The names of the others. */
	others: string[];
}

function literalOf(node: AnyRecord | null): { value: unknown } | undefined {
	if (node?.type === 'TSAsExpression' || node?.type === 'TSSatisfiesExpression')
		return literalOf(node.expression);
	return node?.type === 'Literal' && /^(boolean|string)$/.test(typeof node.value)
		? { value: node.value }
		: undefined;
}

/** Reads a module's exports from its text, or gives `undefined` if only running it can tell. */
export function readStaticExports(source: string): StaticExports | undefined {
	let body: AnyRecord[];
	try {
		// Svelte's parser knows TypeScript, whichever version of Vite is installed.
		body = parse(`<script module lang="ts">${source}\n</script>`, { modern: true }).module!.content
			.body;
	} catch {
		return undefined;
	}
	const found: StaticExports = { options: {}, others: [] };
	for (const { type, exportKind, declaration, specifiers } of body) {
		if (!type.startsWith('Export') || exportKind === 'type') continue;
		if (type !== 'ExportNamedDeclaration') return undefined;
		for (const { exported } of specifiers) found.others.push(exported.name);
		if (declaration?.id) found.others.push(declaration.id.name);
		for (const { id, init } of declaration?.declarations ?? []) {
			if (id.type !== 'Identifier') return undefined;
			const literal = declaration.kind === 'const' ? literalOf(init) : undefined;
			if (literal) found.options[id.name] = literal.value;
			else found.others.push(id.name);
		}
	}
	return found;
}

/**
 * The exports of a node's universal module if its pages are not rendered on the server. Such a
 * module may use `window` as it loads, so the server must get its options without importing it.
 */
export function browserOnlyExports(
	{ nodes }: Pick<Project, 'nodes'>,
	index: number,
	root: string
): StaticExports | undefined {
	const universal = nodes[index]?.universal;
	if (!universal) return;
	for (let node = nodes[index]; node; node = nodes[node.parent ?? -1]) {
		for (const file of [node.universal, node.server]) {
			const source = file ? readText(join(root, file)) : '';
			if (!/\bssr\b/.test(source)) continue;
			const found = readStaticExports(source);
			if (!found || found.others.includes('ssr') || found.options.ssr === true) return;
			if (found.options.ssr !== false) continue;
			const own = readStaticExports(readText(join(root, universal)));
			return own?.others.every((name) => name === 'load' || name.startsWith('_')) ? own : undefined;
		}
	}
}
