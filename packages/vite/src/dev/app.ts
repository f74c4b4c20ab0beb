import type { NodeUpgradeOptions } from '@kitlib/adapter-kit/node';
import {
	bufferedBody,
	companionOwner,
	DATA_FILE,
	escapeHtml,
	isStatusError,
	text
} from '@kitlib/http';
import type { ViteDevServer } from 'vite';
import { DEV_ERROR_SCRIPT } from '../codegen/ids.js';
import { lazyEmulation } from '../local-host.js';
import type { Session } from '../session.js';
import { describeServerFault, reportFaults } from './fault.js';
import { createDevServers, fixStack } from './servers.js';

function script({ config }: Session, path: string): string {
	return `<script type="module" src="${escapeHtml(config.kit.paths.base + path)}"></script>`;
}

/** The page for a fault in the project itself. Vite's client reloads it once the fault is mended. */
function faultPage(session: Session, error: unknown): Response {
	const message = escapeHtml(
		describeServerFault(session, error) ?? (error instanceof Error ? error.message : String(error))
	);
	const html = `<!doctype html><meta charset="utf-8"><title>Error</title>${script(session, '/@vite/client')}<pre style="white-space:pre-wrap">${message}</pre>`;
	return text(html, { status: 500, headers: { 'content-type': 'text/html' } });
}

/** An error page with no client gets a script that shows its fault. */
function withFaultScript(session: Session, response: Response): Response {
	const html =
		response.status >= 500 &&
		response.headers.get('content-type')?.startsWith('text/html') &&
		bufferedBody(response);
	if (!html || html.includes(session.globalName)) return response;
	response.headers.delete('content-length');
	return text(html + script(session, `/@id/__x00__${DEV_ERROR_SCRIPT}`), response);
}

/** Answers the app's requests in dev. */
export function createDevApp(
	session: Session,
	server: ViteDevServer
): Pick<NodeUpgradeOptions, 'handle' | 'hasSocket'> {
	const start = createDevServers(session, server);
	const faults = reportFaults(session, server);
	const emulated = lazyEmulation(session);

	const handle: NodeUpgradeOptions['handle'] = async (incoming, { getClientAddress, upgrade }) => {
		const { pathname } = new URL(incoming.url);
		const path = companionOwner(pathname, DATA_FILE) ?? pathname;
		let failed = false;
		function onError(error: unknown): void {
			if (failed || isStatusError(error)) return;
			failed = true;
			faults.note(path, error);
		}
		faults.forget(path);
		try {
			const app = await start({}, onError);
			const emulate = await emulated();
			const response = await app.handle(incoming, { getClientAddress, upgrade, emulate });
			return failed ? withFaultScript(session, response) : response;
		} catch (error) {
			fixStack(server, error);
			onError(error);
			console.error(error);
			return faultPage(session, error);
		}
	};
	return {
		handle,
		hasSocket: (incoming) =>
			start().then(
				(app) => app.hasSocket(incoming),
				() => false
			)
	};
}
