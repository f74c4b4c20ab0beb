import type { Handle } from '@kitlib/hooks';
import type { MaybePromise } from '@kitlib/http';
import type { CoreRoute } from '../../core/routes/types.js';

/** The exports of a guard. */
export interface GuardModule {
	handle: Handle;
	/** Lets the routes beneath the guard be prerendered. Their files are then served with no guard. */
	allowPrerender?: boolean;
}

/** A `handle` that runs for every request to a route, inside the app's own `handle`. */
export interface Guard {
	load: () => MaybePromise<GuardModule>;
	/** Its file name, for messages. */
	file?: string;
	/** How many of the page's levels are outside the guard, and may be rendered around its error. 0 by default. */
	level?: number;
}

/** A guard with its module loaded. */
export type LoadedGuard = Guard & GuardModule;

/** A route, as guards see it. */
export interface GuardedRoute extends CoreRoute {
	/** Outermost first. */
	guards?: Guard[];
}
