import { dirname, join } from 'node:path';
import { listFiles, readText } from '@kitlib/adapter-kit/files';
import type { UserConfig } from 'vite';
import { crawlFrameworkPkgs, findClosestPkgJsonPath, findDepPkgJsonPath } from 'vitefu';

/** Matches a static import of `@sveltejs/kit`. A module can load without one that is written as `import()`. */
const NEEDS_KIT = /\b(?:from|import|require\()\s*["']@sveltejs\/kit["'/]/;

async function productionDependencies(root: string): Promise<string[]> {
	const manifest = await findClosestPkgJsonPath(root);
	return manifest ? Object.keys(JSON.parse(readText(manifest)).dependencies ?? {}) : [];
}

async function loadsWithoutKit(name: string, root: string): Promise<boolean> {
	const manifest = await findDepPkgJsonPath(name, root);
	if (!manifest) return false;
	const folder = dirname(manifest);
	const files = listFiles(folder, (entry) => entry !== 'node_modules');
	const scripts = files.filter((file) => /\.[cm]?js$/.test(file));
	return !scripts.some((file) => NEEDS_KIT.test(readText(join(folder, file))));
}

/**
 * The libraries that must go through Vite, because Node would not find the `@sveltejs/kit` that they
 * import. A production dependency that only names it as a peer is left to Node, as it is on SvelteKit.
 * Monitoring libraries need that: they patch modules as Node loads them.
 */
export async function librariesForKit(
	root: string,
	isBuild: boolean,
	viteUserConfig: UserConfig
): Promise<string[]> {
	const { ssr } = await crawlFrameworkPkgs({
		root,
		isBuild,
		viteUserConfig,
		isSemiFrameworkPkgByJson: ({ name, dependencies, peerDependencies }) =>
			!`${name}`.startsWith('@kitlib/') &&
			'@sveltejs/kit' in { ...dependencies, ...peerDependencies }
	});
	const installed = await productionDependencies(root);
	const libraries: string[] = [];
	for (const name of ssr.noExternal) {
		const isLeftToNode = installed.includes(name) && (await loadsWithoutKit(name, root));
		if (!isLeftToNode) libraries.push(name);
	}
	return libraries;
}
