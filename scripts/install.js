// Runs before anything is installed, on any Node from 20.19, so it imports only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** The Node that the repository's tools need. It is one of the development dependencies. */
export const NODE = join(
	ROOT,
	'node_modules/node/bin',
	process.platform === 'win32' ? 'node.exe' : 'node'
);

/** The environment of the repository's tools: on their own Node, and with no calls home. */
export const ENV = {
	...process.env,
	PATH: [join(NODE, '..'), process.env.PATH].join(delimiter),
	DO_NOT_TRACK: '1',
	TURBO_TELEMETRY_DISABLED: '1',
	npm_config_update_notifier: 'false',
	npm_config_audit: 'false',
	npm_config_fund: 'false'
};

/** Runs a command with its output shown, and says whether it succeeded. */
export function succeeds(command, args, options) {
	const shell = command === 'npm' && process.platform === 'win32';
	return (
		spawnSync(command, args, { cwd: ROOT, env: ENV, stdio: 'inherit', shell, ...options })
			.status === 0
	);
}

/** The same, but a failure ends this process. */
export function must(command, args, options) {
	if (succeeds(command, args, options)) return;
	console.error(`Failed: ${command} ${args.join(' ')}`);
	process.exit(1);
}

/** Installs the dependencies if they are missing or out of date, and builds what has changed. */
export function installAndBuild() {
	const changed = (file) => statSync(join(ROOT, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
	if (
		!existsSync(NODE) ||
		changed('package-lock.json') > changed('node_modules/.package-lock.json')
	) {
		must('npm', ['ci']);
	}
	must(NODE, ['scripts/build.js']);
}

/** Installs Debian packages, if this is Debian or one of its kin and we are root. Says whether it did. */
export function installSystemPackages(...names) {
	if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return false;
	const options = {
		env: { ...ENV, DEBIAN_FRONTEND: 'noninteractive' },
		stdio: ['ignore', 'ignore', 'inherit']
	};
	console.log(`Installing ${names.join(', ')}`);
	return (
		succeeds('apt-get', ['update'], options) &&
		succeeds('apt-get', ['install', '-y', '--no-install-recommends', ...names], options)
	);
}

/** Makes sure that a command is on PATH, or ends this process with the way to get it. */
export function needCommand(command, debianPackage = command) {
	const found = () => !spawnSync(command, ['-v'], { stdio: 'ignore' }).error;
	if (found() || (installSystemPackages(debianPackage) && found())) return;
	console.error(
		`This needs ${command} on PATH. On Debian or Ubuntu: sudo apt-get install ${debianPackage}`
	);
	process.exit(1);
}
