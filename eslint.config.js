import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import globals from 'globals';
import { fileURLToPath } from 'node:url';
import ts from 'typescript-eslint';
import { importCircles } from './scripts/import-circles.js';
import { packageBoundaries } from './scripts/package-boundaries.js';

/** An assignment that is neither a statement of its own nor a part of a `for` loop's head. */
const NESTED_ASSIGNMENT =
	'AssignmentExpression:not(ExpressionStatement > .expression, ForStatement > .init, ForStatement > .update)';

export default defineConfig(
	includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
	js.configs.recommended,
	ts.configs.recommended,
	svelte.configs.base,
	{
		languageOptions: { globals: { ...globals.node, ...globals.browser } },
		rules: {
			eqeqeq: ['error', 'smart'],
			'@typescript-eslint/no-unused-vars': [
				'error',
				{ argsIgnorePattern: '^_', ignoreRestSiblings: true }
			]
		}
	},
	{
		files: ['**/*.test.{js,ts}'],
		rules: {
			'no-restricted-syntax': [
				'error',
				{
					selector:
						'ExpressionStatement > CallExpression[callee.object.name="fc"][callee.property.name="assert"]',
					message: 'Await fc.assert, or the test passes before its property has been checked.'
				},
				{
					selector: 'CallExpression[callee.name="expectTypeOf"]',
					message: 'Move this to a .test-d.ts file. Nothing checks the types of this one.'
				}
			]
		}
	},
	{
		files: ['**/*.svelte', '**/*.svelte.ts', '**/*.svelte.js'],
		languageOptions: { parserOptions: { parser: ts.parser } }
	},
	{
		files: ['packages/*/src/**/*.ts'],
		ignores: ['**/*.test.ts', '**/*.test-d.ts'],
		plugins: {
			kitlib: {
				rules: { 'import-circles': importCircles, 'package-boundaries': packageBoundaries }
			}
		},
		rules: {
			'kitlib/import-circles': 'error',
			'kitlib/package-boundaries': 'error',
			'no-restricted-syntax': [
				'error',
				{ selector: NESTED_ASSIGNMENT, message: 'Give this assignment a statement of its own.' }
			],
			'@typescript-eslint/no-non-null-assertion': 'error',
			'@typescript-eslint/explicit-module-boundary-types': 'error',
			'@typescript-eslint/explicit-function-return-type': [
				'error',
				{ allowExpressions: true, allowTypedFunctionExpressions: true }
			]
		}
	}
);
