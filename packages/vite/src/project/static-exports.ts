import type { AnyRecord } from '@kitlib/http';
import { parseAst } from 'rolldown/parseAst';
import { isReassigned, namesIn } from './variable-names.js';

/** What a route module exports, read from its source without running it. */
export interface StaticExports {
	/** The exports that are booleans or strings, and never change. */
	options: Record<string, unknown>;
	/** The names of the others. `*` stands for those of `export * from`. */
	others: string[];
}

type Constants = Map<string, boolean | string>;

/** TypeScript's ways to wrap a value, which leave it as it is. */
const WRAPPERS = [
	'TSAsExpression',
	'TSSatisfiesExpression',
	'TSTypeAssertion',
	'TSNonNullExpression'
];

function valueOf(node: AnyRecord | null, constants: Constants): boolean | string | undefined {
	if (!node) return;
	if (WRAPPERS.includes(node.type)) return valueOf(node.expression, constants);
	if (node.type === 'Identifier') return constants.get(node.name);
	if (node.type === 'TemplateLiteral' && node.expressions.length === 0)
		return node.quasis[0].value.cooked;
	const isPlain = typeof node.value === 'boolean' || typeof node.value === 'string';
	return node.type === 'Literal' && isPlain ? node.value : undefined;
}

/** The module's own variables whose value can be read from its text. */
function constantsOf(body: AnyRecord[]): Constants {
	const constants: Constants = new Map();
	for (const statement of body) {
		const { kind, declarations = [] } = statement.declaration ?? statement;
		for (const declarator of declarations) {
			const { id, init } = declarator;
			const value = id.type === 'Identifier' ? valueOf(init, constants) : undefined;
			if (value === undefined) continue;
			if (kind === 'const' || !isReassigned(body, declarator)) constants.set(id.name, value);
		}
	}
	return constants;
}

/** The names that a statement exports, each with the module's own variable behind it, if it has one. */
function exportsOf(statement: AnyRecord): Array<{ name: string; variable?: string }> {
	const { type, exportKind, declaration, specifiers, source, exported } = statement;
	// An exported name may be written as a string.
	const nameOf = (node: AnyRecord): string => node.name ?? node.value;
	if (exportKind === 'type') return [];
	if (type === 'ExportDefaultDeclaration') return [{ name: 'default' }];
	if (type === 'ExportAllDeclaration') return [{ name: exported ? nameOf(exported) : '*' }];
	if (type !== 'ExportNamedDeclaration') return [];
	if (declaration) return namesIn(declaration).map((name) => ({ name, variable: name }));
	return (specifiers as AnyRecord[])
		.filter((one) => one.exportKind !== 'type')
		.map((one) => ({ name: nameOf(one.exported), variable: source ? undefined : one.local.name }));
}

/** Reads a module's exports from its text, or gives `undefined` if that is not JavaScript or TypeScript. */
export function readStaticExports(source: string, file: string): StaticExports | undefined {
	const lang = /\.[cm]?ts$/.test(file) ? 'ts' : /\.tsx$/.test(file) ? 'tsx' : 'jsx';
	let body: AnyRecord[];
	try {
		// Vite's own parser knows TypeScript only from Vite 8 on.
		body = parseAst(source, { lang, sourceType: 'module', preserveParens: false }).body;
	} catch {
		return undefined;
	}
	const constants = constantsOf(body);
	const found: StaticExports = { options: {}, others: [] };
	for (const { name, variable } of body.flatMap(exportsOf)) {
		const value = variable && constants.get(variable);
		if (value === undefined) found.others.push(name);
		else found.options[name] = value;
	}
	return found;
}
