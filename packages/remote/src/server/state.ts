import { slotsOf, type MaybePromise, type RequestEvent, type Transport } from '@kitlib/http';
import { currentScope } from '@kitlib/http/server';
import type { Step } from '@kitlib/http/steps';
import type { HandleValidationError } from '../types.js';
import type { FormOutcome, Outcome } from '../wire.js';

/** Decides who may use the functions of a module, from wherever they are called. */
export interface RemoteGuards {
	/** Rejects with what the function must throw, if this request may not use the module. It gives `undefined` if the module has no guards. */
	check(event: RequestEvent, module: string): Promise<void> | undefined;
	/** Whether code with this event is a guard's own. What it calls is not checked, as that would wait for itself. */
	isDeciding(event: RequestEvent): boolean;
}

/** What remote functions need from the server that runs a request. */
export interface RemoteServices {
	/** What the caller is told of a thrown value. */
	describeError(error: unknown): Promise<App.Error>;
	guards?: RemoteGuards | undefined;
	/** While prerendering: keeps a response as the file of this path. */
	keep?: ((path: string, response: Response) => void) | undefined;
	/** The file that a build has kept under this path. Without this function, nothing is prerendered. */
	readKept?: ((path: string) => MaybePromise<Response | undefined>) | undefined;
}

/** What is the same for all requests to a server. */
export interface Settings {
	/** The path of all remote functions, with no final slash. */
	path: string;
	transport?: Transport | undefined;
	handleValidationError?: HandleValidationError | undefined;
}

/** Results by function, and then by argument. */
export type Cache = Map<object, Map<string, Promise<unknown>>>;

/** What remote functions keep during one request. */
export interface RequestState extends RemoteServices, Settings {
	cache: Cache;
	/** The results of what guards have called. Those calls were not checked, so no other caller may use them. */
	guardCache?: Cache;
	/** The results that the page has used. The browser gets them with the page. */
	seeds: Map<string, () => Outcome>;
	/** The form that was posted without JavaScript. */
	posted?: FormOutcome & { key: string };
	/** What each form shows while the page is rendered. */
	forms: Map<string, FormOutcome>;
	/** For a mutation from the browser: the keys that it asks for, and the queries that go back with the answer. */
	mutation?: {
		refreshes: string[];
		updates: Map<string, Promise<Outcome>>;
		work: Array<Promise<void>>;
	};
}

/** The step of a remote function that is running. */
export interface FunctionStep extends Step {
	cache: Cache;
	isGuard: boolean;
}

/** Where a remote function is called from. */
export interface Caller {
	event: RequestEvent;
	step: Step;
	state: RequestState;
	cache: Cache;
	/** Whether it is a guard, or a function that a guard has called. */
	isGuard: boolean;
}

/** The key of a request's state among its event's slots. */
export const STATE = /* @__PURE__ */ Symbol.for('kitlib.remote.state');

/** The caller at this event and step. */
export function callerAt(event: RequestEvent, step: Step): Caller {
	const state = (slotsOf(event).get(STATE) as (() => RequestState) | undefined)?.();
	if (!state) {
		throw new Error(
			'This server has no remote functions. In an app, set experimental.remoteFunctions.'
		);
	}
	const inherited: Partial<FunctionStep> = step;
	const isGuard = inherited.isGuard ?? state.guards?.isDeciding(event) ?? false;
	if (isGuard) state.guardCache ??= new Map();
	const shared = isGuard ? state.guardCache : undefined;
	return { event, step, state, isGuard, cache: inherited.cache ?? shared ?? state.cache };
}

/** The code that is running, if it belongs to a request. */
export function findCaller(): Caller | undefined {
	const scope = currentScope();
	return scope && callerAt(scope.event, scope.step);
}

/** The code that is running. `what` is for the error if it belongs to no request. */
export function currentCaller(what: string): Caller {
	const caller = findCaller();
	if (caller) return caller;
	throw new Error(
		`On the server, ${what} works only while a request is handled, so not as a module loads.`
	);
}

/** Whether the browser will run this code again, and so may see what it gets. */
export function runsInBrowser({ step }: Caller): boolean {
	return step.kind === 'render' || !!step.universal;
}
