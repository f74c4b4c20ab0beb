import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ADAPTERS } from './adapters.js';
import { migrateManifest, type Swap } from './manifest.js';
import { adapterWarnings, blockersOf, sourceWarnings } from './support.js';

/** What a migration would do. Texts have one character for each byte, so that any encoding survives. */
export interface Plan {
	changes: Array<{ file: string; before: string; after: string }>;
	blockers: string[];
	warnings: string[];
}

type Dependencies = Record<string, string>;

const SKIPPED = /^(node_modules|build|dist|static|coverage|\.(?!storybook$).*)$/;

/** The app's own code. Links are not followed, and a folder with a `package.json` is another project. */
function sourceFiles(root: string, folder = ''): string[] {
	return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
		const path = folder + entry.name;
		if (entry.isFile()) return /\.([cm]?[jt]s|svelte)$/.test(path) ? path : [];
		const skipped =
			(folder === '' ? SKIPPED.test(path) : entry.name === 'node_modules') ||
			existsSync(join(root, path, 'package.json'));
		return entry.isDirectory() && !skipped ? sourceFiles(root, `${path}/`) : [];
	});
}

function dependenciesOf(root: string): Dependencies {
	const file = join(root, 'package.json');
	if (!existsSync(file))
		throw new Error(`There is no package.json in ${root}. Run this in the app's folder.`);
	try {
		const manifest = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
		return { ...manifest.dependencies, ...manifest.devDependencies };
	} catch (cause) {
		throw new Error(`${file} is not JSON: ${(cause as Error).message}`, { cause });
	}
}

function swapsOf(dependencies: Dependencies, version: string): Swap[] {
	const own = JSON.parse(
		readFileSync(new URL('../../package.json', import.meta.url), 'utf8')
	).devDependencies;
	// An adapter cannot be installed from git by itself, but `@kitlib/all` includes those for Node and static sites.
	const fromGit = /^(git|github:)/.test(dependencies['@kitlib/all'] ?? '');
	const swap = (from: string, to: string, range: string): Swap => ({
		from,
		to,
		range: dependencies[to] ? undefined : range
	});
	return [
		swap('@sveltejs/kit', '@kitlib/all', `^${version}`),
		...Object.entries(ADAPTERS).map(([from, kind]) =>
			fromGit && (kind === 'node' || kind === 'static')
				? { from, to: `@kitlib/all/adapter-${kind}` }
				: swap(from, `@kitlib/adapter-${kind}`, own[`@kitlib/adapter-${kind}`])
		)
	];
}

/** The app's imports of `@sveltejs/kit` itself stay. Vite's plugin and the tsconfig lead them to kitlib. */
function migrateSource(text: string, [, ...adapters]: Swap[]): { after: string; kinds: string[] } {
	const kinds: string[] = [];
	const after = text.replace(
		/(\b(?:from|import|require|types\s*=)\s*\(?\s*)(['"`])([^'"`\n]+)\2/g,
		(whole, start, quote, name) => {
			const adapter = adapters.find(({ from }) => from === name)?.to;
			const isKit =
				name === '@sveltejs/kit/vite' || (name === '@sveltejs/kit' && start.startsWith('types'));
			const kind = /^@kitlib\/.*adapter-(\w+)$/.exec(adapter ?? name)?.[1];
			if (kind) kinds.push(kind);
			const to = adapter ?? (isKit && name.replace('@sveltejs/kit', '@kitlib/all'));
			return to ? start + quote + to + quote : whole;
		}
	);
	return { after, kinds };
}

/** A file's new text, and the kinds of adapters that it imports. */
function migrateFile(
	file: string,
	text: string,
	swaps: Swap[]
): { after: string; kinds: string[] } {
	if (file === 'package.json') return { after: migrateManifest(text, swaps), kinds: [] };
	// A component imports no adapter and no Vite plugin, but its markup may show such an import as text.
	if (file.endsWith('.svelte')) return { after: text, kinds: [] };
	return migrateSource(text, swaps);
}

/** Works out the changes that move the app in `root` to this version of kitlib. It writes nothing. */
export function planMigration(root: string, version: string): Plan {
	const dependencies = dependenciesOf(root);
	if (!dependencies['@sveltejs/kit'] && !dependencies['@kitlib/all']) {
		throw new Error(`${root} is no SvelteKit app: its package.json does not have @sveltejs/kit.`);
	}
	const swaps = swapsOf(dependencies, version);
	const plan: Plan = {
		changes: [],
		blockers: blockersOf(dependencies),
		warnings: adapterWarnings(dependencies)
	};
	for (const file of ['package.json', ...sourceFiles(root).sort()]) {
		const before = readFileSync(join(root, file), 'latin1');
		const { after, kinds } = migrateFile(file, before, swaps);
		if (after !== before) plan.changes.push({ file, before, after });
		plan.warnings.push(...sourceWarnings(file, before, kinds));
	}
	return plan;
}
