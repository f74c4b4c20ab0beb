import {
	cpSync,
	linkSync,
	mkdirSync,
	mkdtempSync,
	readdirSync,
	readFileSync,
	readlinkSync,
	symlinkSync
} from 'node:fs';
import { join } from 'node:path';
import { appAt, ROOT } from '../support/apps.js';
import { installOnDemand } from '../support/on-demand.js';

const SOURCE = join(ROOT, 'e2e/ecosystem/compared-app');
const SVELTEKIT = ['@sveltejs/kit', '@sveltejs/adapter-node'];
const CONFIG_FILES = ['svelte.config.js', 'vite.config.js', '.storybook/vite.config.js'];

/** The secret of the `flags` library: 32 bytes in base64. */
export const FLAGS_SECRET = Buffer.alloc(32, 'tests').toString('base64url');

/** Copies a folder as hard links, which takes far less time than a second install. */
function linkFolder(from, to, leftOut) {
	mkdirSync(to, { recursive: true });
	for (const entry of readdirSync(from, { withFileTypes: true })) {
		const [source, target] = [join(from, entry.name), join(to, entry.name)];
		if (leftOut.includes(source)) continue;
		if (entry.isDirectory()) linkFolder(source, target, leftOut);
		else if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
		else linkSync(source, target);
	}
}

function changeImports(app) {
	const changed = CONFIG_FILES.map((name) => [
		name,
		readFileSync(join(SOURCE, name), 'utf8')
			.replace('@sveltejs/kit/vite', '@kitlib/all/vite')
			.replace('@sveltejs/adapter-node', '@kitlib/adapter-node')
	]);
	return app.write(Object.fromEntries(changed));
}

/** Makes a copy of the app for a framework. kitlib's has two imports changed, and no SvelteKit installed. */
export async function createComparedApp(framework) {
	const manifest = JSON.parse(readFileSync(join(SOURCE, 'package.json'), 'utf8'));
	const libraries = { ...manifest.dependencies, ...manifest.devDependencies };
	const modules = join(await installOnDemand('libraries', libraries), 'node_modules');
	mkdirSync(join(ROOT, '.cache/apps'), { recursive: true });
	const app = appAt(mkdtempSync(join(ROOT, '.cache/apps', `compared-${framework}-`)));
	cpSync(SOURCE, app.directory, { recursive: true });
	const leftOut = framework === 'kitlib' ? SVELTEKIT.map((name) => join(modules, name)) : [];
	linkFolder(modules, join(app.directory, 'node_modules'), leftOut);
	await app.write({ '.env': `FLAGS_SECRET=${FLAGS_SECRET}\nPUBLIC_SITE=Compared\n` });
	if (framework === 'kitlib') await changeImports(app);
	return app;
}
