import { once } from 'node:events';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { expect, vi } from 'vitest';
import { installOnDemand } from '../support/on-demand.js';
import { freePort, serve } from '../support/processes.js';

/** The folder whose `node_modules` has the Firebase command and what functions depend on. */
export const TOOLS = await installOnDemand('firebase', {
	'firebase-tools': '15.38.1',
	'firebase-functions': '7.4.0',
	'firebase-admin': '14.5.1'
});

/** Does for a codebase what `npm install` would. */
export function installInto(directory) {
	symlinkSync(join(TOOLS, 'node_modules'), join(directory, 'node_modules'), 'junction');
}

/** Passes requests on as Hosting does in production: with the client's address, and no cookie but `__session`. */
export async function likeProduction(port) {
	const paths = [];
	const server = createServer((req, res) => {
		paths.push(req.url);
		const { cookie = '', ...headers } = req.headers;
		const session = cookie.split(/; */).find((one) => one.startsWith('__session='));
		Object.assign(headers, session && { cookie: session }, {
			'x-forwarded-for': req.socket.remoteAddress
		});
		const onward = request(
			{ host: '127.0.0.1', port, method: req.method, path: req.url, headers },
			(answer) => {
				pipeline(answer, res.writeHead(answer.statusCode, answer.headers), () => {});
			}
		);
		pipeline(
			req,
			onward.on('error', () => res.destroy()),
			() => {}
		);
	}).listen(0, '127.0.0.1');
	await once(server, 'listening');
	return {
		origin: `http://127.0.0.1:${server.address().port}`,
		paths,
		stop: () => void server.close().closeAllConnections()
	};
}

/** Starts the emulators for the project in `directory`, behind that proxy. */
export async function startEmulator(directory) {
	const file = join(directory, 'firebase.json');
	const emulators = { ui: { enabled: false } };
	for (const name of ['hosting', 'functions', 'hub', 'logging', 'eventarc', 'tasks'])
		emulators[name] = { host: '127.0.0.1', port: await freePort() };
	writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), emulators }));

	// The command has no switch for its calls home, so they go to a proxy on this machine that is not there.
	const nowhere = `http://127.0.0.1:${await freePort()}`;
	const env = {
		CI: 'true',
		HOME: directory,
		XDG_CONFIG_HOME: directory,
		HTTPS_PROXY: nowhere,
		NO_PROXY: '127.0.0.1,localhost',
		METADATA_SERVER_DETECTION: 'none',
		FUNCTIONS_DISCOVERY_TIMEOUT: '60'
	};
	const args = [
		join(TOOLS, 'node_modules/firebase-tools/lib/bin/firebase.js'),
		'emulators:start',
		'--project',
		'demo-kitlib',
		'--only',
		'functions,hosting'
	];
	const emulator = await serve(process.execPath, args, {
		cwd: directory,
		env: { ...env, PORT: undefined, HOST: undefined },
		port: emulators.hosting.port,
		timeout: 240_000
	});
	try {
		await vi.waitFor(() => expect(emulator.output()).toContain('All emulators ready'), {
			timeout: 180_000
		});
	} catch (error) {
		await emulator.stop();
		throw error;
	}
	const proxy = await likeProduction(emulator.port);
	return {
		origin: proxy.origin,
		output: emulator.output,
		paths: proxy.paths,
		stop: () => (proxy.stop(), emulator.stop())
	};
}
