import type { NodeUpgradeOptions } from '@kitlib/adapter-kit/node';
import { isStatusError, text } from '@kitlib/http';
import { escapeHtml } from '@kitlib/http/escape';
import { companionOwner, DATA_FILE } from '@kitlib/http/paths';
import { isTextResponse } from '@kitlib/http/responses';
import type { ViteDevServer } from 'vite';
import { DEV_ERROR_SCRIPT } from '../codegen/ids.js';
import { lazyEmulation } from '../local-host.js';
import type { Session } from '../session.js';
import { describeServerError, createErrorReporter } from './error-report.js';
import { createDevServers, fixStack } from './servers.js';

function script({ config }: Session, path: string): string {
	return `<script type="module" src="${escapeHtml(config.kit.paths.base + path)}"></script>`;
}

/** The page for an error that keeps the app from starting. Vite's client reloads it when a file changes. */
function projectErrorPage(session: Session, error: unknown): Response {
	const message = escapeHtml(
		describeServerError(session, error) ?? (error instanceof Error ? error.message : String(error))
	);
	const html = `<!doctype html><meta charset="utf-8"><title>Error</title>${script(session, '/@vite/client')}<pre style="white-space:pre-wrap">${message}</pre>`;
	return text(html, { status: 500, headers: { 'content-type': 'text/html' } });
}

/** Adds a script that shows the error's source lines to an error page that has no JavaScript. */
async function withErrorScript(session: Session, response: Response): Promise<Response> {
	const html =
		response.status >= 500 &&
		response.headers.get('content-type')?.startsWith('text/html') &&
		isTextResponse(response) &&
		(await response.clone().text());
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
	const errors = createErrorReporter(session, server);
	const emulated = lazyEmulation(session);

	const handle: NodeUpgradeOptions['handle'] = async (incoming, { getClientAddress, upgrade }) => {
		const { pathname } = new URL(incoming.url);
		const path = companionOwner(pathname, DATA_FILE) ?? pathname;
		let failed = false;
		function onError(error: unknown): void {
			if (failed || isStatusError(error)) return;
			failed = true;
			errors.note(path, error);
		}
		errors.forget(path);
		try {
			const app = await start({}, onError);
			const emulate = await emulated();
			const response = await app.handle(incoming, { getClientAddress, upgrade, emulate });
			return failed ? await withErrorScript(session, response) : response;
		} catch (error) {
			fixStack(server, error);
			onError(error);
			console.error(error);
			return projectErrorPage(session, error);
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
