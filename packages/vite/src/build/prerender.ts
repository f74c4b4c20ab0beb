import { existsSync, statSync } from 'node:fs';
import { createLogger, type Prerendered } from '@kitlib/adapter-kit';
import { writeFile } from '@kitlib/adapter-kit/files';
import { findFileName } from '@kitlib/http/paths';
import { textResponse } from '@kitlib/http/responses';
import { prerender, type Answer, type PrerenderOptions } from '@kitlib/prerender';
import { parseRouteId, resolveRoute } from '@kitlib/router-core';
import type { RouteDescription } from '@kitlib/server';
import type { Logger } from 'vite';
import type { Session } from '../session.js';
import type { AppCalls, SentResponse } from './app-thread.js';
import { withProgress } from './report.js';

/** How many more URLs are sent than the app renders at once, so that its thread is never idle. */
const QUEUED = 32;

/** The result of a build that prerenders nothing. */
export const nothingPrerendered = (): Prerendered => ({
	pages: new Map(),
	assets: new Map(),
	redirects: new Map(),
	paths: []
});

function unpack({ status, headers, body, routeId, dependencies = [] }: SentResponse): Answer {
	const init = { status, headers };
	return {
		response: typeof body === 'string' ? textResponse(body, init) : new Response(body, init),
		routeId,
		dependencies: new Map(dependencies.map(([path, sent]) => [path, unpack(sent)]))
	};
}

function entriesOf(
	{ config }: Session,
	routes: RouteDescription[]
): NonNullable<PrerenderOptions['entries']> {
	const marked = routes.filter((route) => route.prerender);
	const fixed = marked.filter(({ id }) =>
		parseRouteId(id).params.every(({ optional }) => optional)
	);
	return [
		// Paths from `entries()` come first. Each path is visited only once, and these must be checked against their route.
		...marked.flatMap(({ id, entries = [] }) => entries.map((path) => ({ path, routeId: id }))),
		...config.kit.prerender.entries.flatMap((entry) =>
			entry === '*' ? fixed.map(({ id }) => resolveRoute(id, {})) : entry
		)
	];
}

/** Under hash routing the whole app is one page. */
export async function prerenderShell(session: Session, app: AppCalls): Promise<Prerendered> {
	const {
		paths,
		prerender: { origin }
	} = session.config.kit;
	writeFile(session.output('prerendered', 'pages', 'index.html'), await app.fallback(origin));
	const path = `${paths.base}/`;
	return {
		...nothingPrerendered(),
		pages: new Map([[path, { file: 'index.html' }]]),
		paths: [path]
	};
}

/** Prerenders the app. An endpoint that a prerendered page has fetched is marked as prerendered too. */
export async function prerenderRoutes(
	session: Session,
	app: AppCalls,
	routes: RouteDescription[],
	logger: Logger
): Promise<Prerendered> {
	const { paths, appDir, prerender: options } = session.config.kit;
	const results = (await app.remoteEntries()).map((path) =>
		path.slice(encodeURI(paths.base).length)
	);
	const staticFiles = new Set(session.project.assets);
	let status = 'Prerendering';
	const settings: PrerenderOptions = {
		...options,
		concurrency: options.concurrency + QUEUED,
		out: session.output('prerendered'),
		base: paths.base,
		entries: [...entriesOf(session, routes), ...results],
		requiredRoutes: routes.filter((route) => route.prerender === true).map(({ id }) => id),
		warn: createLogger().warn,
		onProgress(done, found) {
			status = `Prerendered ${done} of ${found} URLs`;
		},
		isFile(path) {
			if (
				path === `/${appDir}/env.js` ||
				(path === '/service-worker.js' && session.project.serviceWorker)
			)
				return true;
			if (findFileName(staticFiles, path.slice(1))) return true;
			const file = session.output('client', `.${path}`);
			return (
				path !== '/' &&
				existsSync(file) &&
				(statSync(file).isFile() || existsSync(`${file}/index.html`))
			);
		},
		async respond({ url }) {
			const sent = await app.prerender(url);
			return sent && unpack(sent);
		}
	};
	const report = await withProgress(
		logger,
		() => status,
		() => prerender(settings)
	);
	for (const route of routes) {
		const onlyReads =
			route.pageMethods.length === 0 &&
			!route.socket &&
			route.endpointMethods.every((method) => method === 'GET' || method === 'HEAD');
		if (report.routes.has(route.id) && onlyReads) route.prerender ||= true;
	}
	return report.prerendered;
}
