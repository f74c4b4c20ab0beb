/** The path of a page's or layout's component. The first group says which. */
export const ROUTE_COMPONENT = /\/\+(page|layout)(@[^/]*)?\.svelte$/;

/** What only a `+page.js` or `+layout.js`, or its server file, can export. */
const MODULE_EXPORTS = ['prerender', 'ssr', 'csr', 'trailingSlash', 'load'];

/** A comment, a style or a script, whichever starts first. The first group is set for a script, and the second is the text inside. */
const BLOCKS =
	/<!--[^]*?-->|<(?:style|(script))(?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?>([^]*?)<\/(?:style|script)\s*>/g;
const STRINGS_AND_COMMENTS = /\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\.|(?!\1).)*\1|`(?:\\[^]|[^`\\])*`/g;
const EXPORTED_NAME = /\bexport\s+(?:const|(?:async\s+)?function)\s+(\w+)/g;

interface Parts {
	/** The scripts, with no comments or strings. */
	code: string;
	markup: string;
}

/** This reads text, as Svelte's parser cannot take a component that a preprocessor has yet to change. */
function split(source: string): Parts {
	const scripts = [...source.matchAll(BLOCKS)].filter(([, isScript]) => isScript);
	const code = scripts.map(([, , text = '']) => text.replace(STRINGS_AND_COMMENTS, ' ')).join('\n');
	return { code, markup: source.replace(BLOCKS, '') };
}

function mayRenderChildren({ code, markup }: Parts): boolean {
	if (/<slot\b|\{[^}]*\bchildren\b|\{\s*\.\.\./.test(markup)) return true;
	// The script may give them another name, or hand them on.
	const uses =
		code
			.replace(/\bchildren\??\s*:\s*(?:Snippet\b|import\b|any\b)/g, '')
			.match(/\bchildren\b\s*:?/g) ?? [];
	return uses.length > 1 || uses.some((use) => use.endsWith(':'));
}

/** Says what is likely a mistake in the component of a page or layout. `file` is for the messages. */
export function componentMistakes(file: string, kind: 'page' | 'layout', source: string): string[] {
	const parts = split(source);
	const mistakes = [...parts.code.matchAll(EXPORTED_NAME)]
		.filter(([, name = '']) => MODULE_EXPORTS.includes(name))
		.map(
			([declaration]) =>
				`${file}: \`${declaration.replace(/\s+/g, ' ')}\` will be ignored in a component. Move it to +${kind}.js or +${kind}.server.js.`
		);
	if (kind === 'layout' && !mayRenderChildren(parts)) {
		mistakes.push(
			`${file} has no \`{@render children()}\` or \`<slot />\`, so the pages inside it will not be rendered. Add one.`
		);
	}
	return mistakes;
}
