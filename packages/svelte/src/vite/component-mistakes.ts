import { parse, type AST } from 'svelte/compiler';
import { nodesIn, type SyntaxNode } from './syntax-tree.js';

/** What only `+page.js`, `+layout.js` and their server files can export. */
const MODULE_EXPORTS = ['prerender', 'ssr', 'csr', 'trailingSlash', 'load'];

/** Each exported constant and function, with the words that declare it, such as `const ssr`. */
function declaredExports(scripts: SyntaxNode[]): Array<{ name: string; words: string }> {
	return scripts.flatMap(({ type, declaration }) => {
		if (type !== 'ExportNamedDeclaration' || !declaration) return [];
		if (declaration.type === 'FunctionDeclaration') {
			const { name } = declaration.id;
			return { name, words: `${declaration.async ? 'async ' : ''}function ${name}` };
		}
		// `export let` declares a prop.
		const constants: SyntaxNode[] = declaration.kind === 'const' ? declaration.declarations : [];
		return constants.map(({ id }) => ({ name: id.name, words: `const ${id.name}` }));
	});
}

/** Whether a node is the `children` of `let { children } = $props()`, which takes them and does not use them. */
function onlyTakesChildren({ type, key, value }: SyntaxNode): boolean {
	const variable = value?.type === 'AssignmentPattern' ? value.left : value;
	return type === 'Property' && key.name === 'children' && variable.name === 'children';
}

/** Any use of the name `children` counts, as does a spread, because they may be passed to another component. */
function mayRenderChildren(component: AST.Root): boolean {
	const taken = new Set(
		[...nodesIn(component)]
			.filter(({ type }) => type === 'ObjectPattern')
			.flatMap(({ properties }): SyntaxNode[] => properties)
			.filter(onlyTakesChildren)
	);
	const isType = ({ type }: SyntaxNode): boolean =>
		['TSTypeAnnotation', 'TSInterfaceDeclaration', 'TSTypeAliasDeclaration'].includes(type);
	return [...nodesIn(component, (node) => !taken.has(node) && !isType(node))].some(
		({ type, name, value }) =>
			type === 'SlotElement' ||
			type === 'SpreadAttribute' ||
			(type === 'Identifier' && name === 'children') ||
			(type === 'Literal' && value === 'children')
	);
}

/**
 * Says what is likely a mistake in the component of a page or layout. `file` is for the messages.
 * It throws if Svelte cannot parse the source.
 */
export function componentMistakes(file: string, kind: 'page' | 'layout', source: string): string[] {
	// Most pages export nothing, and need not be parsed.
	if (kind === 'page' && !source.includes('export')) return [];
	const component = parse(source, { modern: true });
	const mistakes = declaredExports([...nodesIn([component.module, component.instance])])
		.filter(({ name }) => MODULE_EXPORTS.includes(name))
		.map(
			({ words }) =>
				`${file}: \`export ${words}\` will be ignored in a component. Move it to +${kind}.js or +${kind}.server.js.`
		);
	if (kind === 'layout' && !mayRenderChildren(component)) {
		mistakes.push(
			`${file} has no \`{@render children()}\` or \`<slot />\`, so the pages inside it will not be rendered. Add one.`
		);
	}
	return mistakes;
}
