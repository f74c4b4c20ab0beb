import type { Extension } from '../../core/extension.js';
import { GuardRecord } from './guard-record.js';
import { isPrivateGuard, loadGuards } from './load-guards.js';
import { keepFromSharedCaches } from './shared-caches.js';
import type { GuardedRoute } from './types.js';

/**
 * The extension that keeps guarded responses from shared caches. It is separate from `guards` so that
 * it can finish a response last, after any header that another extension sets.
 */
export function privateResponses(app: { hasRemoteFunctions: boolean }): Extension {
	const extension: Extension = {
		name: 'private responses',
		async route(route, server) {
			const { guards = [] }: GuardedRoute = route.definition;
			if (!(await loadGuards(server, guards)).some(isPrivateGuard)) return;
			return { finish: (_, response) => keepFromSharedCaches(response.headers) };
		}
	};
	// Any response may hold the result of a guarded remote function.
	if (app.hasRemoteFunctions) {
		extension.finish = ({ event }, response) => {
			if (GuardRecord.find(event)?.isPrivate) keepFromSharedCaches(response.headers);
		};
	}
	return extension;
}
