import type { Plugin } from 'vite';
import { nodesIn, replaceNodes, type SyntaxNode } from './syntax-tree.js';

/** Whether a node is an array such as `[...OTHER, 'a']`, which only reads other constants. */
function isListWithSpread(node: SyntaxNode | null): node is SyntaxNode {
	if (node?.type !== 'ArrayExpression') return false;
	const elements: Array<SyntaxNode | null> = node.elements;
	const isSpread = (element: SyntaxNode | null): boolean =>
		element?.type === 'SpreadElement' && element.argument.type === 'Identifier';
	return (
		elements.some(isSpread) && elements.every((one) => isSpread(one) || one?.type === 'Literal')
	);
}

/** Marks a module's top-level lists with a spread as free of side effects. `program` is the tree of `code`. */
export function withPureLists(code: string, program: unknown): string {
	const isTopLevel = ({ type }: SyntaxNode): boolean =>
		type === 'Program' || type === 'VariableDeclaration';
	const lists = [...nodesIn(program, isTopLevel)]
		.filter(({ type }) => type === 'VariableDeclarator')
		.map(({ init }): SyntaxNode | null => init)
		.filter(isListWithSpread);
	return replaceNodes(code, lists, (list) => `/* @__PURE__ */ (() => ${list})()`);
}

/**
 * Lets the bundler drop Svelte's lists of attribute names from an app that does not use them. It
 * keeps a list with a spread in it, because a spread might have a side effect. If Svelte moves the
 * lists, this plugin does nothing, and the app is only a little larger.
 */
export function unusedListsPlugin(): Plugin {
	return {
		name: 'kitlib:unused-lists',
		apply: 'build',
		applyToEnvironment: ({ config }) => config.consumer === 'client',
		transform: {
			filter: { id: /\/svelte\/src\/utils\.js$/ },
			handler(code) {
				return { code: withPureLists(code, this.parse(code)), map: null };
			}
		}
	};
}
