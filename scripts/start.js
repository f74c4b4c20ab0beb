// Installs, builds and serves the example.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { ENV, installAndBuild, must, NODE, ROOT } from './install.js';

const cwd = join(ROOT, 'examples/notes');

installAndBuild();
must(NODE, [join(ROOT, 'node_modules/vite/bin/vite.js'), 'build', '--logLevel', 'warn'], { cwd });

const server = spawn(NODE, ['build'], {
	cwd,
	env: { HOST: '127.0.0.1', ...ENV },
	stdio: 'inherit'
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.kill(signal));
server.on('exit', (code) => process.exit(code ?? 1));
