import { gzipSync } from 'node:zlib';
import { levelsOf, type RouteDescription } from '@kitlib/server';
import type { Logger } from 'vite';
import { formatTable, modeOf } from '../route-table.js';
import type { Session } from '../session.js';
import type { Bundle } from './bundle.js';
import type { ClientBuild } from './client-files.js';

/** The milliseconds between two lines of progress. */
const INTERVAL = 2000;

/** Runs some work, and prints its `status` every few seconds. Short work prints nothing. */
export async function withProgress<T>(
	logger: Logger,
	status: () => string,
	work: () => Promise<T> | T
): Promise<T> {
	const begun = Date.now();
	const timer = setInterval(
		() => logger.info(`${status()} (${Math.round((Date.now() - begun) / 1000)} s)`),
		INTERVAL
	);
	try {
		return await work();
	} finally {
		clearInterval(timer);
	}
}

/** A table of each route's mode, and of the JavaScript that its page loads before it is interactive. */
export function routeSummary(
	{ project }: Session,
	routes: RouteDescription[],
	{ entry, nodes }: ClientBuild,
	bundle: Bundle
): string {
	const sizes = new Map(
		[...bundle.chunks].map(([file, { code }]) => [file, gzipSync(code).length])
	);
	const pages = new Map(project.routes.map(({ id, page }) => [id, page]));
	const rows = routes
		.toSorted((a, b) => (a.id < b.id ? -1 : 1))
		.map((route) => {
			const page = pages.get(route.id);
			if (!page) return [route.id, modeOf(route), ''];
			const own = levelsOf(page).flatMap((index) => nodes[index ?? -1]?.scripts ?? []);
			const files = new Set(route.csr ? [entry.module, ...entry.scripts, ...own] : []);
			const bytes = [...files]
				.flatMap((file) => sizes.get(file) ?? [])
				.reduce((sum, size) => sum + size, 0);
			return [route.id, modeOf(route), `${(bytes / 1000).toFixed(1)} kB`];
		});
	return formatTable([['Route', 'Mode', 'JavaScript, gzip'], ...rows]);
}
