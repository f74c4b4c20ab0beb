import { createRequire } from 'node:module';
import { join } from 'node:path';
import type TypeScript from 'typescript';

type Edit = [start: number, end: number, text: string];

/** The project's own TypeScript, if it has one with the classic API. */
function loadTypeScript(root: string): typeof TypeScript | undefined {
	try {
		const ts = createRequire(join(root, 'package.json'))('typescript');
		return ts.createSourceFile ? ts : undefined;
	} catch {
		return undefined;
	}
}

function editsFor(
	ts: typeof TypeScript,
	node: TypeScript.VariableDeclaration | TypeScript.FunctionDeclaration
): Edit[] {
	const tag = ts.getJSDocTypeTag(node);
	if (ts.isFunctionDeclaration(node)) {
		if (!tag) return [];
		const parameter = node.parameters[0]?.name;
		const name = parameter && ts.isIdentifier(parameter) ? parameter.text : 'event';
		const end = tag.typeExpression.getEnd();
		return [
			[tag.getStart(), end, `@param {Parameters<${tag.typeExpression.type.getText()}>[0]} ${name}`]
		];
	}
	if (tag) return [[tag.tagName.getStart(), tag.tagName.getEnd(), 'satisfies']];
	const { name, type, initializer } = node;
	if (!type || !initializer) return [];
	return [
		[name.getEnd(), initializer.getStart(), ' = ('],
		[initializer.getEnd(), initializer.getEnd(), `) satisfies ${type.getText()}`]
	];
}

/**
 * A module's text with each annotation of `load` and `actions` turned into a `satisfies`, if it has
 * any. An annotation hides what they return, which is what the page's types are made from.
 */
export function unannotated(file: string, source: string, root: string): string | undefined {
	// Loading TypeScript takes a while, and most modules do not need it.
	const ts = /@type\b|\b(load|actions)\s*:/.test(source) ? loadTypeScript(root) : undefined;
	if (!ts) return;
	const { statements } = ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true);
	const edits = statements
		.flatMap((node): Array<TypeScript.VariableDeclaration | TypeScript.FunctionDeclaration> =>
			ts.isVariableStatement(node)
				? [...node.declarationList.declarations]
				: ts.isFunctionDeclaration(node)
					? [node]
					: []
		)
		.filter(({ name }) => /^(load|actions)$/.test(name?.getText() ?? ''))
		.flatMap((node) => editsFor(ts, node));
	if (edits.length === 0) return;
	const edited = edits.reduceRight(
		(text, [start, end, added]) => text.slice(0, start) + added + text.slice(end),
		source
	);
	return `// @ts-nocheck\n${edited}`;
}
