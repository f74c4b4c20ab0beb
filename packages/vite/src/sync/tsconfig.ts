import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { importPath } from '@kitlib/adapter-kit/files';
import type { AnyRecord } from '@kitlib/http';
import type { Session } from '../session.js';

/** The types of `@sveltejs/kit` and its subpaths are those of the package that stands in for it. */
function facadePaths({ facade }: Session): Record<string, string> {
	if (!facade) return {};
	const { exports } = JSON.parse(readFileSync(join(facade.directory, 'package.json'), 'utf8'));
	const paths: Record<string, string> = {};
	for (const [path, { types }] of Object.entries<{ types?: string }>(exports)) {
		if (types) paths[`@sveltejs/kit${path.slice(1)}`] = join(facade.directory, types);
	}
	return paths;
}

/** The tsconfig that the project's own extends. */
export function tsconfigOf(session: Session): AnyRecord {
	const {
		root,
		config: { kit }
	} = session;
	const from = (path: string): string =>
		importPath(kit.outDir, resolve(root, path)).replace(/^\.\/\.\.$/, '..');
	const aliases: Record<string, string> = { $lib: kit.files.lib, ...kit.alias };
	const paths: Record<string, string[]> = {};
	for (const [name, target] of Object.entries(aliases)) {
		const path = from(target.replace(/\/\*$/, ''));
		paths[name] = [name.endsWith('/*') ? `${path}/*` : path];
		if (!name.endsWith('/*') && !/\.\w+$/.test(target) && !(`${name}/*` in aliases))
			paths[`${name}/*`] = [`${path}/*`];
	}
	for (const [name, file] of Object.entries(facadePaths(session))) paths[name] = [from(file)];

	const { src, routes, lib, serviceWorker } = kit.files;
	const sources = [
		src,
		...[routes, lib].filter((folder) => !folder.startsWith(src)),
		'test',
		'tests'
	].map(from);
	const worker = from(serviceWorker);
	const config = {
		compilerOptions: {
			paths,
			rootDirs: [from('.'), './types'],
			verbatimModuleSyntax: true,
			isolatedModules: true,
			lib: ['esnext', 'DOM', 'DOM.Iterable'],
			moduleResolution: 'bundler',
			module: 'esnext',
			noEmit: true,
			target: 'esnext'
		},
		include: [
			...['ambient.d.ts', 'non-ambient.d.ts', './types/*.d.ts', './types/**/$types.d.ts'],
			...['vite.config.js', 'vite.config.ts'].map(from),
			...sources.flatMap((folder) =>
				['.js', '.ts', ...session.binding.extensions].map(
					(extension) => `${folder}/**/*${extension}`
				)
			)
		],
		// A service worker has other globals than a page.
		exclude: [
			`${from('node_modules')}/**`,
			...['.js', '.ts', '.d.ts', '/**/*'].map((ending) => worker + ending)
		]
	};
	return kit.typescript.config(config) ?? config;
}
