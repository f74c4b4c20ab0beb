// The settings that the suite is run under, beside the default one.
import { cp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** The files that test the browser's router alone, which a setting of the server cannot reach. */
const ROUTER_FILES = ['navigation.spec', 'scroll-focus.spec'];
const OVERLAYS = new URL('overlays/', import.meta.url);
const PAGE_OPTION = /^export const (ssr|csr|prerender|trailingSlash|entries) = .*$/gm;
const ONLY_ON_A_SERVER = /\/server\b|\/private\b|\b(actions|cookies|locals|request|platform)\b/;

async function routeFiles(directory, pattern) {
	const routes = join(directory, 'src/routes');
	const names = await readdir(routes, { recursive: true });
	return names.filter((name) => pattern.test(name)).map((name) => join(routes, name));
}

/** Hash routing allows no server code and no page options. A server load that can run in the browser moves there. */
async function removeServerCode(directory) {
	for (const file of await routeFiles(directory, /\+[^/\\]*\.js$/)) {
		const code = await readFile(file, 'utf8');
		await writeFile(file, `${code.replace(PAGE_OPTION, '')}\nexport {};`);
		if (!file.endsWith('server.js')) continue;
		const universal = file.replace(/\.server\.js$/, '.js');
		if (existsSync(universal) || ONLY_ON_A_SERVER.test(code)) await rm(file);
		else await rename(file, universal);
	}
	await rm(join(directory, 'src/hooks.server.js'), { force: true });
	// The main app's root load reads a cookie, and its pages need what it gives.
	const root = join(directory, 'src/routes/+layout.js');
	if (!existsSync(root)) await writeFile(root, "export const load = () => ({ user: 'guest' });");
}

/** SvelteKit refuses `$env/*` beside declared variables. One name cannot be both static and dynamic there. */
async function importDeclaredVariables(directory) {
	for (const file of await routeFiles(directory, /\.(js|svelte)$/)) {
		const code = (await readFile(file, 'utf8'))
			.replace(/\{ env \} from '\$env\/dynamic/g, "* as env from '$$app/env")
			.replace(/(\w+_WHEN)(?=.*'\$env\/static)/g, 'STATIC_$1 as $1')
			.replaceAll('$env/static', '$$app/env')
			.replaceAll('$app/environment', '$$app/env');
		await writeFile(file, code);
	}
	const values = '\nSTATIC_PUBLIC_WHEN=build\nSTATIC_SECRET_WHEN=build\n';
	await writeFile(join(directory, '.env'), values, { flag: 'a' });
}

async function switchOffRendering(directory) {
	const file = join(directory, 'src/routes/+layout.server.js');
	await writeFile(file, '\nexport const ssr = false;\n', { flag: 'a' });
}

/**
 * `options` are the plugin's. `prefix` goes before each path. `lacks` has the tags and files of the tests that
 * cannot apply. `prepare` changes the app, which then gets the files of the setting's folder in `overlays/`.
 */
export const SETTINGS = {
	plain: {},
	hash: {
		options: { router: { type: 'hash' } },
		adapter: 'static',
		prefix: '#',
		lacks: ['@http', '@nojs', '@server', '@path', '@ssr', 'forms.spec', 'load.spec', 'hooks.spec'],
		prepare: removeServerCode
	},
	embedded: { options: { embedded: true }, lacks: ['@http', '@nojs'] },
	'no-ssr': { lacks: ['@nojs', '@ssr'], prepare: switchOffRendering },
	base: { options: { paths: { base: '/base' } }, prefix: '/base' },
	tracing: {
		options: { experimental: { tracing: { server: true }, instrumentation: { server: true } } },
		lacks: ROUTER_FILES
	},
	variables: {
		options: { experimental: { explicitEnvironmentVariables: true } },
		prepare: importDeclaredVariables,
		lacks: ROUTER_FILES
	},
	async: { options: { compilerOptions: { experimental: { async: true } } } }
};

/** Changes a copy of an app, so that it runs under a setting. */
export async function applySetting(name, app) {
	const { prefix = '', prepare } = SETTINGS[name];
	const overlay = new URL(name, OVERLAYS);
	await prepare?.(app.directory);
	if (existsSync(overlay)) await cp(overlay, app.directory, { recursive: true });
	if (prefix) await app.write({ 'src/lib/prefix.js': `export const PREFIX = '${prefix}';` });
}
