import type {
	Extension,
	Next,
	RequestContext,
	RouteHooks,
	ServerContext
} from '../../core/extension.js';
import type { LoadedRoute } from '../../core/routes/types.js';
import { pagePrerender, prerenderOption } from '../prerendering/option.js';
import { GuardRecord } from './guard-record.js';
import { loadGuards, prerenderFault } from './load-guards.js';
import { runGuards, runRecordedGuards } from './run-guards.js';
import type { Guard, GuardedRoute, LoadedGuard } from './types.js';

/** Runs a route's guards around its answer. */
function guardRoute(
	context: RequestContext,
	routeGuards: LoadedGuard[],
	next: Next
): Promise<Response> {
	// There is a record only in an app with remote functions, which may ask the same guards again.
	if (!GuardRecord.find(context.event)) return runGuards(context, routeGuards, next);
	return runRecordedGuards(context, context.event, routeGuards, next);
}

async function hooksFor(
	route: LoadedRoute,
	server: ServerContext
): Promise<RouteHooks | undefined> {
	const { id, guards: listed }: GuardedRoute = route.definition;
	if (!listed?.length) return;
	const loaded = await loadGuards(server, listed);
	const fault = prerenderFault(id, loaded);
	if (fault && prerenderOption(route)) throw new Error(fault);

	return {
		// The browser must ask the server before it shows this page, even if the page has no server load.
		browserPage: pagePrerender(route) === true ? undefined : { guarded: true },
		resolve: (context, next) =>
			guardRoute(context, loaded, (changes = {}) => {
				// A page that is being prerendered has fetched this route.
				if (fault && context.staticOutput)
					return context.with(changes).respondWithError(new Error(fault));
				return next(changes);
			})
	};
}

/**
 * The extension that runs the `guards` of each route. `rootGuard` runs when no route answers, because
 * the root error page shows the root layout's data.
 */
export function guards(rootGuard: Guard | undefined): Extension {
	const extension: Extension = {
		name: 'guards',
		exports: {
			handle: { in: ['hooks.server'] },
			allowPrerender: { in: ['hooks.server'], choices: [true, false] }
		},
		route: hooksFor
	};
	if (rootGuard) {
		extension.resolve = async (context, next) => {
			if (context.route || context.claim) return next();
			return guardRoute(context, await loadGuards(context.server, [rootGuard]), next);
		};
	}
	return extension;
}
