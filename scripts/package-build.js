import { cpSync, globSync, readFileSync } from 'node:fs';

/**
 * The tsup options of the package in the working directory. Each source file becomes one output
 * file, so that an app's bundler can drop whole modules. Declarations are bundled per entry point.
 */
export function packageBuild(overrides = {}) {
	const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
	const sources = Object.values(exports)
		.map((entry) => entry['@kitlib/source'])
		.filter((file) => file?.endsWith('.ts') && !file.endsWith('.d.ts'));
	const entry = Object.fromEntries(sources.map((file) => [file.slice('./src/'.length, -3), file]));

	return {
		entry: ['src/**/*.ts', '!src/**/*.test.ts', '!src/**/*.test-d.ts', '!src/**/*.d.ts'],
		bundle: false,
		format: 'esm',
		target: 'es2022',
		platform: 'neutral',
		removeNodeProtocol: false,
		clean: true,
		dts: !process.env.KITLIB_SKIP_TYPES && {
			entry,
			compilerOptions: { ignoreDeprecations: '6.0' }
		},
		async onSuccess() {
			for (const file of globSync('**/*.svelte', { cwd: 'src' })) {
				cpSync(`src/${file}`, `dist/${file}`);
			}
		},
		...overrides
	};
}
