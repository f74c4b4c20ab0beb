import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ROOT } from '../support/apps.js';
import { createOutside, npm, PEERS } from '../support/outside.js';
import { run } from '../support/processes.js';
import { useBenchApps } from './bench-apps.js';

const outside = createOutside();
const { benchApp, expectWorking } = useBenchApps(outside);

afterAll(outside.remove);

test('an app runs from the repository’s git URL', { timeout: 900_000 }, async () => {
	// A repository of the files as they are now, so that changes are tested before they are committed.
	const { directory: repository } = outside.app('repository');
	const git = (...args) =>
		run(
			'git',
			[
				'--git-dir',
				join(repository, '.git'),
				'--work-tree',
				ROOT,
				'-c',
				'user.name=test',
				'-c',
				'user.email=test@example.com',
				...args
			],
			{ cwd: ROOT }
		);
	await run('git', ['init', repository]);
	await git('add', '--all');
	await git('commit', '--message', 'Test');

	const app = await benchApp('git', { devDependencies: PEERS });
	const config = readFileSync(join(app.directory, 'vite.config.js'), 'utf8');
	await app.write({
		'vite.config.js': config.replace('@kitlib/adapter-node', '@kitlib/all/adapter-node')
	});
	await npm(app.directory, 'install', `@kitlib/all@git+file://${repository}`);
	expect(globSync('node_modules/**/node_modules/{svelte,vite}', { cwd: app.directory })).toEqual(
		[]
	);
	await expectWorking(app, process.execPath);
	await run(join(app.directory, 'node_modules/.bin/kitlib'), ['sync'], { cwd: app.directory });
});
