import type { AnyRecord } from '@kitlib/http';

/** A node of the tree that Svelte's or Vite's parser gives. `start` and `end` are offsets in the source. */
export interface SyntaxNode extends AnyRecord {
	type: string;
	start: number;
	end: number;
}

function isNode(value: object): value is SyntaxNode {
	return 'type' in value && typeof value.type === 'string';
}

/** All nodes of a tree, parents first. The children of a node are left out where `enter` gives false. */
export function* nodesIn(
	tree: unknown,
	enter: (node: SyntaxNode) => boolean = () => true
): Generator<SyntaxNode> {
	if (typeof tree !== 'object' || tree === null) return;
	if (isNode(tree)) {
		yield tree;
		if (!enter(tree)) return;
	}
	for (const child of Object.values(tree)) yield* nodesIn(child, enter);
}

/** Replaces the text of some nodes. They must be in the order of the source, and must not overlap. */
export function replaceNodes(
	source: string,
	nodes: SyntaxNode[],
	replace: (text: string) => string
): string {
	return nodes.reduceRight(
		(code, { start, end }) =>
			code.slice(0, start) + replace(code.slice(start, end)) + code.slice(end),
		source
	);
}
