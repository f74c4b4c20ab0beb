import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeFile } from '@kitlib/adapter-kit/files';
import { moduleAt } from '@kitlib/server/binding';
import { expect, onTestFinished, test, vi } from 'vitest';
import { clientNodeCode } from './codegen/client.js';
import { serverNodeCode } from './codegen/server-node.js';
import { serverEntryCode } from './codegen/server.js';
import { sessionIn } from './config/find-session.js';
import { kitlib } from './plugin.js';
import { routeTypes } from './sync/route-types.js';
import { tsconfigOf } from './sync/tsconfig.js';

vi.mock('@kitlib/svelte/vite', () => {
	throw new Error('An app with another binding must not load Svelte.');
});

/** A project whose components are `.view` files, with its binding's package inside it. */
function viewProject() {
	const root = realpathSync(mkdtempSync(join(tmpdir(), 'kitlib-binding-')));
	const exports = { './server': './lib/server.js', './error': './lib/error.view' };
	const files = {
		'view.config.mjs': 'export default { theme: "dark", kit: { appDir: "own" } };',
		'src/routes/+page.view': '',
		'binding/package.json': JSON.stringify({ name: 'views', exports }),
		'binding/lib/server.js': '',
		'binding/lib/error.view': ''
	};
	for (const [file, text] of Object.entries(files)) writeFile(join(root, file), text);
	const cwd = vi.spyOn(process, 'cwd').mockReturnValue(root);
	onTestFinished(() => {
		cwd.mockRestore();
		rmSync(root, { recursive: true });
	});
	const binding = {
		package: { name: 'views', directory: join(root, 'binding') },
		extensions: ['.view'],
		config: { fileName: 'view.config', optionNames: ['size'], nest: (options) => options },
		modules: {
			server: moduleAt('views/server'),
			errorPage: moduleAt('views/error'),
			variables: moduleAt('views/variables'),
			settings: moduleAt('views/settings'),
			universalLoads: moduleAt('views/universal')
		},
		types: { children: 'ViewChildren' },
		plugins: ({ theme, size }) => [{ name: `views:${theme}:${size}` }],
		rendersAsync: () => false,
		serverFeatures: () => []
	};
	return { root, binding };
}

test('another binding gives the config, plugins, routes, modules and types', async () => {
	const { root, binding } = viewProject();
	const plugins = await kitlib({ size: 2 }, undefined, binding);
	expect(plugins[0].name).toBe('views:dark:2');

	const session = sessionIn(plugins);
	expect(session.config.kit.appDir).toBe('own');
	expect(clientNodeCode(session, 2)).toContain(`${root}/src/routes/+page.view`);
	expect(serverNodeCode(session, 1)).toContain(`${root}/binding/lib/error.view`);
	expect(serverEntryCode(session)).toContain(`${root}/binding/lib/server.js`);
	expect([...routeTypes(session).values()].join()).toContain('children: ViewChildren');
	expect(tsconfigOf(session).include).toContain('../src/**/*.view');
});

test('a path that the binding does not export, and an option of Svelte, are refused', async () => {
	const { binding } = viewProject();
	const session = sessionIn(await kitlib({}, undefined, binding));
	expect(() => session.resolve('views/lib/server.js')).toThrow('not defined by "exports"');
	await expect(kitlib({ preprocess: [] }, undefined, binding)).rejects.toThrow(
		'preprocess is not an option'
	);
});
