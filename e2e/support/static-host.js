import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = {
	'.html': 'text/html',
	'.js': 'text/javascript',
	'.mjs': 'text/javascript',
	'.css': 'text/css',
	'.json': 'application/json',
	'.svg': 'image/svg+xml'
};

/** Serves a folder as a plain static host does: under `mount`, with `fallback` for unknown paths. */
export async function hostStatic(directory, { mount = '', fallback, port = 0 } = {}) {
	const server = createServer((req, res) => {
		const path = decodeURIComponent(new URL(req.url, 'http://host').pathname);
		const names = path.startsWith(mount)
			? ['', '.html', '/index.html'].map((end) => path.slice(mount.length) + end)
			: [];
		const file = [...names, ...(fallback ? [fallback] : [])]
			.map((name) => join(directory, name))
			.find((name) => existsSync(name) && statSync(name).isFile());
		if (!file) return res.writeHead(404).end('no such file');
		res.writeHead(200, {
			'content-type': TYPES[extname(file)] ?? 'text/plain',
			'access-control-allow-origin': '*'
		});
		res.end(readFileSync(file));
	}).listen(port, '127.0.0.1');
	await once(server, 'listening');
	return {
		origin: `http://127.0.0.1:${server.address().port}`,
		output: () => '',
		async stop() {
			server.closeAllConnections();
			await new Promise((resolve) => server.close(resolve));
		}
	};
}
