import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** The source file that a relative import names. Imports of other packages have their own rule. */
function sourceOf(specifier, importer) {
	if (!specifier.startsWith('.')) return;
	const file = resolve(dirname(importer), specifier).replace(/\.js$/, '.ts');
	return file.endsWith('.ts') ? file : undefined;
}

function importsOf(file) {
	if (!existsSync(file)) return [];
	const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
	return importedFiles.flatMap(({ fileName }) => sourceOf(fileName, file) ?? []);
}

/** The files through which `from` imports `to`, both included, or nothing if it does not. */
function chainBetween(from, to, seen) {
	if (from === to) return [to];
	if (seen.has(from)) return;
	seen.add(from);
	for (const next of importsOf(from)) {
		const rest = chainBetween(next, to, seen);
		if (rest) return [from, ...rest];
	}
}

/** The ESLint rule against files that import each other. Imports of types count. */
export const importCircles = {
	meta: { type: 'problem', schema: [] },
	create(context) {
		const { filename } = context;
		const seen = new Set();
		const check = ({ source }) => {
			const imported = typeof source?.value === 'string' && sourceOf(source.value, filename);
			const chain = imported && chainBetween(imported, filename, seen);
			if (!chain) return;
			const names = [filename, ...chain].map((file) => relative(dirname(filename), file));
			context.report({
				node: source,
				message: `These files import each other: ${names.join(' -> ')}. Move what they share to a file of its own.`
			});
		};
		return {
			ImportDeclaration: check,
			ImportExpression: check,
			TSImportType: check,
			ExportAllDeclaration: check,
			ExportNamedDeclaration: check
		};
	}
};
