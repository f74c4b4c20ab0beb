import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';

const QUIET = { DO_NOT_TRACK: '1', NO_UPDATE_NOTIFIER: '1', NO_COLOR: '1' };

/** Starts a command, and gathers what it prints. */
export function launch(command, args, { cwd, env }) {
	// A test runner's own variables would change what Vite builds.
	const inherited = Object.entries(process.env).filter(
		([name]) => !/^(NODE_ENV|VITEST.*|TEST|MODE|DEV|PROD|SSR|BASE_URL)$/.test(name)
	);
	const child = spawn(command, args, {
		cwd,
		env: { ...Object.fromEntries(inherited), ...QUIET, ...env },
		stdio: ['ignore', 'pipe', 'pipe']
	});
	let output = '';
	for (const stream of [child.stdout, child.stderr]) {
		stream.setEncoding('utf8').on('data', (text) => (output += text));
	}
	return { child, output: () => output };
}

/** Runs a command to its end. Rejects with its output if it fails, unless `mayFail` is set. */
export async function run(command, args, { cwd, env, mayFail, timeout = 600_000 } = {}) {
	const { child, output } = launch(command, args, { cwd, env });
	const timer = setTimeout(() => child.kill('SIGKILL'), timeout);
	const [status] = await once(child, 'close').finally(() => clearTimeout(timer));
	if (status !== 0 && !mayFail) {
		throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${output()}`);
	}
	return { status, output: output() };
}

/** A loopback port that nothing listens on. */
export async function freePort() {
	const server = createServer().listen(0, '127.0.0.1');
	await once(server, 'listening');
	const { port } = server.address();
	await new Promise((resolve) => server.close(resolve));
	return port;
}

/** Vite opens its port for a moment to see whether it is free, so only an answer proves a server. */
function accepts(port) {
	return new Promise((resolve) => {
		const socket = connect(port, '127.0.0.1');
		const end = (answered) => () => (socket.destroy(), resolve(answered));
		socket.once('data', end(true)).once('error', end(false)).once('close', end(false));
		// No request, so the server refuses it before any of the app's code runs.
		socket.setTimeout(1000, end(false)).write('GET / HTTP/1.1\r\nnot a header\r\n\r\n');
	});
}

/**
 * Starts a server with `PORT` and `HOST` set, and waits until it accepts connections.
 * `args` and `env` may be functions of the port.
 */
export async function serve(command, args, { cwd, env, port, timeout = 120_000 } = {}) {
	port ??= await freePort();
	const given = (value) => (typeof value === 'function' ? value(port) : value);
	const { child, output } = launch(command, given(args), {
		cwd,
		env: { PORT: String(port), HOST: '127.0.0.1', ...given(env) }
	});
	const closed = once(child, 'exit');
	const running = () => child.exitCode === null && child.signalCode === null;

	async function stop() {
		const timer = setTimeout(() => child.kill('SIGKILL'), 5000);
		if (running()) child.kill('SIGTERM');
		await closed.finally(() => clearTimeout(timer));
	}

	const deadline = Date.now() + timeout;
	while (!(await accepts(port))) {
		if (!running() || Date.now() > deadline) {
			await stop();
			throw new Error(`${command} ${given(args).join(' ')} did not start:\n${output()}`);
		}
		await delay(25);
	}
	return { origin: `http://127.0.0.1:${port}`, port, child, output, stop };
}
