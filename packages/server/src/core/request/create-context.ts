import type { ResolveOptions } from '@kitlib/hooks';
import { incomingOf, isRedirect, type Incoming, type RequestEvent } from '@kitlib/http';
import type { ConnectionContext } from '@kitlib/http/long-lived';
import { createEvent } from '@kitlib/http/server';
import { runStep } from '@kitlib/http/steps';
import { errorResponse, redirectAnswer } from '../answers/error.js';
import { runHandleError } from '../answers/handle-error.js';
import { respondWithFailure } from '../answers/page.js';
import type { ComposedHooks } from '../compose.js';
import type { AppState, Context, Progress } from '../context.js';
import type { Claim, ContextChanges, ServerContext, StaticOutput } from '../extension.js';
import type { HostOptions } from '../options.js';
import type { PreparedRoute } from '../routes/route-loader.js';
import { lazyEventFetch, type Respond } from './event-fetch.js';
import { readTarget, type RequestTarget } from './url.js';

/** The state of one request, and the methods that extensions call on it. */
class PipelineContext implements Context {
	readonly app: AppState;
	readonly server: ServerContext;
	readonly incoming: Incoming;
	readonly host: HostOptions;
	readonly target: RequestTarget;
	readonly claim: Claim | undefined;
	readonly depth: number;
	readonly isFetchedByReroute: boolean;
	readonly progress: Progress;
	readonly event: RequestEvent;
	readonly options: ResolveOptions;
	readonly action: ContextChanges['action'];
	route: PreparedRoute | undefined;
	routeError: unknown;
	wrappers: ComposedHooks;
	staticOutput: StaticOutput | undefined;

	constructor(from: ContextFields, changes: ContextChanges = {}) {
		this.app = from.app;
		this.server = from.app.server;
		this.incoming = from.incoming;
		this.host = from.host;
		this.target = from.target;
		this.claim = from.claim;
		this.depth = from.depth;
		this.isFetchedByReroute = from.isFetchedByReroute;
		this.progress = from.progress;
		this.event = changes.event ?? from.event;
		this.options = changes.options ?? from.options ?? {};
		this.action = changes.action ?? from.action;
		this.route = from.route;
		this.routeError = from.routeError;
		this.wrappers = from.wrappers ?? from.app.extensions.withoutRoute;
		this.staticOutput = from.staticOutput;
	}

	with(changes: ContextChanges): Context {
		return new PipelineContext(this, changes);
	}

	describeError(thrown: unknown): Promise<App.Error> {
		return runHandleError(this, thrown);
	}

	async respondWithError(thrown: unknown): Promise<Response> {
		if (isRedirect(thrown)) return redirectAnswer(this, thrown, !!this.route?.page);
		return errorResponse(this, thrown);
	}

	respondWithErrorPage(error: unknown, level: number): Promise<Response> | undefined {
		return respondWithFailure(this, { error, level });
	}

	connectionContext(): ConnectionContext {
		const { event } = this;
		return {
			incoming: incomingOf(event),
			onShutdown: this.host.onShutdown,
			run: (code) => runStep(event, { kind: 'stream' }, code),
			onError: (error) => this.describeError(error)
		};
	}
}

/** What is known as a request begins, and the rest if a context is being copied. */
type ContextFields = Partial<Context> &
	Pick<
		Context,
		'app' | 'incoming' | 'host' | 'target' | 'depth' | 'isFetchedByReroute' | 'progress' | 'event'
	>;

function findClaim(app: AppState, incoming: Incoming, url: URL): Claim | undefined {
	for (const claim of app.extensions.claims) {
		const found = claim(incoming, url);
		if (found) return found;
	}
}

/**
 * Reads a request's URL, lets an extension claim it, and makes its event. `parent` is the request whose
 * `event.fetch` made this one. An error of an extension is kept in `progress`, because it can be answered
 * only once there is an event.
 */
export function createContext(
	app: AppState,
	incoming: Incoming,
	host: HostOptions,
	parent: Context | undefined,
	respond: Respond
): Context {
	const target = readTarget(incoming.url, app.settings.routerResolution === 'server');
	const progress: Progress = {
		isRerouting: false,
		isInErrorPage: !!parent?.progress.isInErrorPage
	};
	let claim: Claim | undefined;
	try {
		if (target.kind === 'own') claim = findClaim(app, incoming, target.url);
	} catch (error) {
		progress.failedToBegin = { error };
	}

	const event = createEvent(incoming, {
		url: claim?.url ?? target.url,
		platform: host.platform,
		getClientAddress: host.getClientAddress,
		around: app.extensions.around,
		dev: app.settings.dev
	});
	const context = new PipelineContext({
		app,
		incoming,
		host,
		target,
		claim,
		progress,
		event,
		depth: parent ? parent.depth + 1 : 0,
		isFetchedByReroute: !!parent && (parent.progress.isRerouting || parent.isFetchedByReroute)
	});
	event.fetch = lazyEventFetch(context, respond);
	event.isDataRequest = target.kind === 'data';
	event.isSubRequest = !!parent;

	try {
		for (const begin of app.extensions.begin) begin(context);
	} catch (error) {
		progress.failedToBegin ??= { error };
	}
	return context;
}
