import { freePort, serve } from '../support/processes.js';
import { forTest } from './probes.js';

const TEMPORARY = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
	(kind) => `${kind}_temp_path nginx-${kind};`
);

/** Runs nginx in an app's folder until the test ends. `serverBlock(port)` gives its directives. */
export async function startNginx(app, serverBlock) {
	const port = await freePort();
	await app.write({
		'nginx.conf': `daemon off; master_process off; pid nginx.pid; events {}
		http { access_log off; ${TEMPORARY.join(' ')} server { ${serverBlock(port)} } }`
	});
	const args = ['-p', app.directory, '-c', 'nginx.conf', '-e', 'stderr'];
	await forTest(serve('nginx', args, { port }));
	return { port };
}
