import { readFileSync } from 'node:fs';
import type { Choices } from './choices.js';

/** This package's own manifest. Its development dependencies follow kitlib's versions. */
export const OWN: { version: string; devDependencies: Record<string, string> } = JSON.parse(
	readFileSync(new URL('../package.json', import.meta.url), 'utf8')
);

const TOOLS = {
	'@sveltejs/vite-plugin-svelte': '^7.3.3',
	'@types/node': '^24.19.5',
	svelte: '^5.61.1',
	'svelte-check': '^4.8.1',
	typescript: '~6.0.3',
	vite: '^8.4.4'
};

const LIBRARY = {
	files: ['dist'],
	sideEffects: ['**/*.css'],
	exports: { '.': { types: './dist/index.d.ts', svelte: './dist/index.js' } },
	peerDependencies: { svelte: '^5.0.0' }
};

/** A name that npm and the platforms accept. */
export function packageName(name: string): string {
	return (
		name
			.normalize('NFKD')
			.replace(/\p{Mark}/gu, '')
			.toLowerCase()
			.match(/[a-z\d]+/g)
			?.join('-')
			.slice(0, 60) ?? 'app'
	);
}

/** The kitlib packages that a project depends on directly. */
export function ownPackages({ adapter }: Choices): string[] {
	return ['@kitlib/all', `@kitlib/adapter-${adapter}`];
}

/** A project's `package.json`. `local` has the packages that do not come from the registry. */
export function manifestOf(choices: Choices, local: Record<string, string>): object {
	const { name, template, language, adapter } = choices;
	const library = template === 'library';
	const start = { node: 'node build', bun: 'bun build/index.js', cloudflare: 'wrangler dev' }[
		adapter as string
	];
	const dependencies = {
		...Object.fromEntries(ownPackages(choices).map((one) => [one, OWN.devDependencies[one]])),
		...local,
		...TOOLS,
		...(adapter === 'cloudflare' && { wrangler: '^4.0.0' }),
		...(template === 'demo' && { vitest: '^5.1.2' }),
		...(library && { '@sveltejs/package': '^2.5.0' })
	};
	return {
		name: packageName(name),
		version: '0.0.1',
		...(!library && { private: true }),
		type: 'module',
		scripts: {
			dev: 'vite dev',
			build: library ? 'vite build && svelte-package' : 'vite build',
			preview: 'vite preview',
			start,
			prepare: 'kitlib sync',
			check: `kitlib sync && svelte-check --tsconfig ./${language}config.json`,
			...(template === 'demo' && { test: 'vitest run' }),
			...(library && { prepack: 'svelte-package' })
		},
		...(library && LIBRARY),
		devDependencies: Object.fromEntries(
			Object.entries(dependencies).sort(([a], [b]) => (a < b ? -1 : 1))
		)
	};
}
