import type { AnyRecord } from '@kitlib/http';

/** The variables that a declaration makes, or that a pattern assigns to. */
export function namesIn(node: AnyRecord | null | undefined): string[] {
	switch (node?.type) {
		case 'Identifier':
			return [node.name];
		case 'VariableDeclaration':
			return node.declarations.flatMap(namesIn);
		case 'VariableDeclarator':
		case 'FunctionDeclaration':
		case 'ClassDeclaration':
		case 'TSEnumDeclaration':
		case 'TSModuleDeclaration':
			return namesIn(node.id);
		case 'ObjectPattern':
			return node.properties.flatMap(namesIn);
		case 'ArrayPattern':
			return node.elements.flatMap(namesIn);
		case 'Property':
			return namesIn(node.value);
		case 'AssignmentPattern':
			return namesIn(node.left);
		case 'RestElement':
			return namesIn(node.argument);
		case 'TSAsExpression':
		case 'TSSatisfiesExpression':
		case 'TSTypeAssertion':
		case 'TSNonNullExpression':
			return namesIn(node.expression);
		default:
			return [];
	}
}

/** The variables that belong to a function or a block, and so hide those of the module. */
function ownNames(node: AnyRecord): string[] {
	if (Array.isArray(node.params)) return node.params.flatMap(namesIn);
	if (node.type !== 'BlockStatement') return [];
	// A `var` in a block may be the module's own.
	return (node.body as AnyRecord[]).filter(({ kind }) => kind !== 'var').flatMap(namesIn);
}

function assignedNames(node: AnyRecord): string[] {
	if (node.type === 'UpdateExpression') return namesIn(node.argument);
	if (node.type === 'VariableDeclarator') return namesIn(node.id);
	const assigns = ['AssignmentExpression', 'ForInStatement', 'ForOfStatement'].includes(node.type);
	return assigns ? namesIn(node.left) : [];
}

/** Whether any code of a module may give another value to the variable of this declarator. */
export function isReassigned(body: AnyRecord[], declarator: AnyRecord): boolean {
	const { name } = declarator.id;
	function assigns(node: AnyRecord | null): boolean {
		if (typeof node !== 'object' || node === null) return false;
		if (node === declarator || ownNames(node).includes(name)) return false;
		return assignedNames(node).includes(name) || Object.values(node).some(assigns);
	}
	return body.some(assigns);
}
