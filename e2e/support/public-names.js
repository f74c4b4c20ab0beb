import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

/** The source file of each entry point of each package in a checkout, by the name that users import. */
function entryPoints(root) {
	return globSync('packages/*/package.json', { cwd: root })
		.sort()
		.flatMap((file) => {
			const { name, exports } = JSON.parse(readFileSync(join(root, file), 'utf8'));
			return Object.entries(exports)
				.filter(([, entry]) => entry['@kitlib/source']?.endsWith('.ts'))
				.map(([subpath, entry]) => [
					name + subpath.slice(1),
					join(root, dirname(file), entry['@kitlib/source'])
				]);
		});
}

/** Whether a member is one of ours that users can reach, and not one of `Error` or `Map`, say. */
function isOwnMember({ name, declarations = [] }) {
	if (name.startsWith('#') || name.startsWith('__@')) return false;
	return declarations.some((node) => !node.getSourceFile().fileName.includes('/node_modules/'));
}

/** An export as `name` if it is a value, and as `<Name>` and `<Name>.member` if it is a type. */
function namesOf(checker, exported) {
	const isAlias = exported.flags & ts.SymbolFlags.Alias;
	const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
	const names = symbol.flags & ts.SymbolFlags.Value ? [exported.name] : [];
	if (!(symbol.flags & ts.SymbolFlags.Type)) return names;
	const members = checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol));
	const type = `<${exported.name}>`;
	return [...names, type, ...members.filter(isOwnMember).map(({ name }) => `${type}.${name}`)];
}

/** Every name that the packages of a checkout export, by entry point. */
export function publicNames(root) {
	const entries = entryPoints(root);
	const program = ts.createProgram(
		entries.map(([, file]) => file),
		{
			module: ts.ModuleKind.NodeNext,
			target: ts.ScriptTarget.ES2023,
			strict: true,
			customConditions: ['@kitlib/source'],
			paths: Object.fromEntries(entries.map(([name, file]) => [name, [file]])),
			types: []
		}
	);
	const checker = program.getTypeChecker();
	return Object.fromEntries(
		entries.map(([name, file]) => {
			const module = checker.getSymbolAtLocation(program.getSourceFile(file));
			const exported = module ? checker.getExportsOfModule(module) : [];
			return [name, exported.flatMap((symbol) => namesOf(checker, symbol)).sort()];
		})
	);
}
