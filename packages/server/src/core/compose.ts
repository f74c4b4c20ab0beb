// Joins the hooks of several extensions. This is done once for the server and once for each route, so a
// request never looks through the extensions. A point that no extension uses is empty or `undefined`.
import { isResponse } from '@kitlib/http';
import { takeResponse } from '@kitlib/http/responses';
import { joinArounds, type Around } from '@kitlib/http/steps';
import type { LoadResult, PageLevels } from '@kitlib/load';
import type {
	ContextChanges,
	Extension,
	LoadCall,
	LoadChanges,
	Next,
	RequestContext,
	RequestHooks,
	RouteHooks,
	ServerContext
} from './extension.js';
import type { LoadedRoute } from './routes/types.js';

/** Runs the `resolve` or the `page` wrappers, and `inner` inside them. */
export type Wrapper = <C extends { with(changes: ContextChanges): C } & RequestContext>(
	context: C,
	inner: (context: C) => Promise<Response>
) => Promise<Response>;

/** Runs the `load` wrappers, and `inner` with all the changes that they have made. */
export type LoadWrapper = (
	context: RequestContext,
	load: LoadCall,
	inner: (changes: LoadChanges) => Promise<LoadResult>
) => Promise<LoadResult>;

type Hook<Name extends keyof RouteHooks> = NonNullable<RouteHooks[Name]>;

/** The hooks of all extensions for one route, or for the requests that have no route. */
export interface ComposedHooks {
	claims: Array<Hook<'claim'>>;
	beforeHandle: Array<Hook<'beforeHandle'>>;
	resolve: Wrapper | undefined;
	page: Wrapper | undefined;
	load: LoadWrapper | undefined;
	render: Hook<'render'> | undefined;
	pageGlobal: Array<Hook<'pageGlobal'>>;
	finish: Array<Hook<'finish'>>;
	browserPage: Partial<PageLevels>;
}

/** A server's extensions, with their hooks joined. */
export interface AppExtensions {
	all: Extension[];
	claims: Array<NonNullable<Extension['claim']>>;
	begin: Array<NonNullable<Extension['begin']>>;
	around: Around | undefined;
	/** The hooks for a request that has no route. */
	withoutRoute: ComposedHooks;
}

/** The hooks of one extension, with its name for messages. */
interface NamedHooks {
	name: string;
	hooks: RequestHooks;
}

/** Joins functions of which each wraps the next. The first is outermost. */
function nest<T>(wrappers: T[], join: (outer: T, inner: T) => T): T | undefined {
	return wrappers.length > 0
		? wrappers.reduceRight((inner, outer) => join(outer, inner))
		: undefined;
}

/** The response of an extension, as this request's own copy. The extension may keep it for other users. */
export function ownCopy(context: RequestContext, response: unknown, source: string): Response {
	if (isResponse(response)) return takeResponse(context.event, response);
	throw new Error(`${source} must return a Response. Is a \`return\` missing?`);
}

function joinWrappers(list: NamedHooks[], point: 'resolve' | 'page'): Wrapper | undefined {
	const wrappers = list.flatMap(({ name, hooks }): Wrapper[] => {
		const hook = hooks[point]?.bind(hooks);
		if (!hook) return [];
		const source = `The ${point} hook of the extension "${name}"`;
		const wrapper: Wrapper = async (context, inner) => {
			try {
				const next: Next = (changes) => inner(changes ? context.with(changes) : context);
				return ownCopy(context, await hook(context, next), source);
			} catch (thrown) {
				// A page shows what its wrappers throw on the root error page.
				if (point === 'page') throw thrown;
				return context.respondWithError(thrown);
			}
		};
		return [wrapper];
	});
	return nest(
		wrappers,
		(outer, inner) => (context, last) => outer(context, (changed) => inner(changed, last))
	);
}

function mergeLoadChanges(outer: LoadChanges, inner: LoadChanges): LoadChanges {
	return {
		event: inner.event ?? outer.event,
		parent: inner.parent ?? outer.parent,
		prepare(event) {
			outer.prepare?.(event);
			inner.prepare?.(event);
		}
	};
}

function joinLoadWrappers(hooks: Array<Hook<'load'>>): LoadWrapper | undefined {
	const wrappers = hooks.map(
		(hook): LoadWrapper =>
			async (context, load, inner) =>
				hook(context, load, (changes = {}) => inner(changes))
	);
	return nest(
		wrappers,
		(outer, inner) => (context, load, last) =>
			outer(context, load, (changes) => {
				const { event, parent = load.parent } = changes;
				return inner(context.with({ event }), { ...load, parent }, (more) =>
					last(mergeLoadChanges(changes, more))
				);
			})
	);
}

function compose(list: NamedHooks[], ofRoute: RouteHooks[]): ComposedHooks {
	const all = list.map(({ hooks }) => hooks);
	return {
		claims: ofRoute.flatMap((hooks) => hooks.claim?.bind(hooks) ?? []),
		beforeHandle: all.flatMap((hooks) => hooks.beforeHandle?.bind(hooks) ?? []),
		resolve: joinWrappers(list, 'resolve'),
		page: joinWrappers(list, 'page'),
		load: joinLoadWrappers(all.flatMap((hooks) => hooks.load?.bind(hooks) ?? [])),
		render: nest(
			all.flatMap((hooks) => hooks.render?.bind(hooks) ?? []),
			(outer, inner) => (context, input, last) =>
				outer(context, input, (changed) => inner(context, changed, last))
		),
		pageGlobal: all.flatMap((hooks) => hooks.pageGlobal?.bind(hooks) ?? []),
		finish: all.flatMap((hooks) => hooks.finish?.bind(hooks) ?? []),
		browserPage: Object.assign({}, ...ofRoute.map((hooks) => hooks.browserPage))
	};
}

/** Joins the hooks that do not depend on a route. `around` is the app's own, and goes innermost. */
export function composeExtensions(all: Extension[], around: Around | undefined): AppExtensions {
	const named = all.map((extension) => ({ name: extension.name, hooks: extension }));
	return {
		all,
		claims: all.flatMap((extension) => extension.claim?.bind(extension) ?? []),
		begin: all.flatMap((extension) => extension.begin?.bind(extension) ?? []),
		around: joinArounds(...all.map((extension) => extension.around), around),
		withoutRoute: compose(named, [])
	};
}

/** Asks each extension for its hooks for a route, and joins them. */
export async function composeForRoute(
	{ all, withoutRoute }: AppExtensions,
	route: LoadedRoute,
	server: ServerContext
): Promise<ComposedHooks> {
	const list: NamedHooks[] = [];
	const ofRoute: RouteHooks[] = [];
	for (const extension of all) {
		list.push({ name: extension.name, hooks: extension });
		const hooks = await extension.route?.(route, server);
		if (!hooks) continue;
		list.push({ name: extension.name, hooks });
		ofRoute.push(hooks);
	}
	return ofRoute.length > 0 ? compose(list, ofRoute) : withoutRoute;
}
