import type { BuiltRoute } from '@kitlib/adapter-kit';
import type { RouteDescription } from '@kitlib/server';
import type { Rollup } from 'vite';
import { packageNameOf } from '../project/package-name.js';
import type { Session } from '../session.js';
import type { Bundle } from './bundle.js';
import { assetsOf, routeChunks, sharedChunks } from './server-chunks.js';

/** The features that an adapter may lack. Each has its name and some advice, for the error message. */
const FEATURES = {
	read: ['`read` from $app/server', 'Prerender it, or use another adapter.'],
	jobs: ['jobs', 'They need @kitlib/adapter-cloudflare.'],
	instrumentation: ['instrumentation.server.js', 'It needs an adapter that has a server.'],
	sockets: ['a WebSocket', 'The adapters for Node, Bun and Cloudflare do.']
};

/** Throws if the adapter lacks a feature that `user`, a route or a file, needs. */
export function assertSupported(
	{ config }: Session,
	feature: keyof typeof FEATURES,
	user: string,
	route: Pick<RouteDescription, 'id' | 'config'> = { id: '/', config: {} }
): void {
	const { adapter } = config.kit;
	if (!adapter || adapter.supports?.[feature]?.({ config: route.config, route: { id: route.id } }))
		return;
	const [name, advice] = FEATURES[feature];
	throw new Error(`${user} uses ${name}, which ${adapter.name} does not support. ${advice}`);
}

/** Whether these chunks have the code of `cron` or `queue` from `@kitlib/cloudflare-jobs`. */
function declaresJobs(chunks: Rollup.OutputChunk[]): boolean {
	return chunks.some(({ modules }) =>
		Object.entries(modules).some(
			([id, { renderedExports }]) =>
				renderedExports.some((name) => name === 'cron' || name === 'queue') &&
				packageNameOf(id) === '@kitlib/cloudflare-jobs'
		)
	);
}

/** The routes, each with the files that it may `read`. It throws if a route needs a feature that the adapter lacks. */
export function builtRoutes(
	session: Session,
	server: Bundle,
	routes: RouteDescription[]
): BuiltRoute[] {
	if (declaresJobs(sharedChunks(session, server)))
		assertSupported(session, 'jobs', 'A hook or the root layout');
	return routes.map((route, index) => {
		const chunks = routeChunks(session, server, index);
		const serverAssets = assetsOf(chunks);
		const reads =
			route.prerender !== true &&
			serverAssets.length > 0 &&
			server.uses(session.fileOf(session.binding.modules.read), chunks);
		if (reads) assertSupported(session, 'read', route.id, route);
		if (declaresJobs(chunks)) assertSupported(session, 'jobs', route.id, route);
		if (route.socket) assertSupported(session, 'sockets', route.id, route);
		return { ...route, serverAssets };
	});
}
