// What generated code and a binding's browser modules expect of each other.
import type { HandleClientError, Init, Reroute } from '@kitlib/hooks';
import type { TrailingSlash, Transport } from '@kitlib/http';
import type { Hydration, Load, Revive } from '@kitlib/load';
import type { createLinearRouter } from '@kitlib/router-core';

/** A value that only the binding looks into. The Vite plugin just passes it on. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Only the binding knows these types.
type Opaque = any;

/** Changes how pages are rendered and routed, before the app starts. */
export type ClientFeature = (...args: Opaque[]) => void;

/** The browser's module of a layout, page or error page. */
export interface ClientNode<Component = Opaque> {
	component?: Component;
	universal?: { load?: Load; trailingSlash?: TrailingSlash };
}

/**
 * The nodes of a page, by index. `layouts` and `errors` leave out those of the root, which are
 * always nodes 0 and 1. It is a tuple because a large app sends a thousand of them to the browser.
 */
export type ClientRoute = [
	leaf: number,
	layouts?: Array<number | null>,
	errors?: Array<number | null>,
	guarded?: boolean
];

/** An app, as the browser gets it. */
export interface ClientApp<Component = Opaque, Feature = ClientFeature> {
	/** Only nodes 0 and 1 are here when routes are resolved on the server. */
	nodes: Array<() => Promise<ClientNode<Component>>>;
	/** The pages by route id, in matching order. Empty when routes are resolved on the server. */
	routes: Record<string, ClientRoute>;
	/** Makes the router. It is left out, with its code, when routes are resolved on the server. */
	createRouter?: typeof createLinearRouter;
	/** For each node, 1 if the browser must ask the server for its data. */
	serverLoads: Array<0 | 1>;
	version: string;
	features?: Feature[];
	matchers: Record<string, (param: string) => boolean>;
	hooks: { init?: Init; handleError?: HandleClientError; reroute?: Reroute; transport?: Transport };
}

/** A binding's entry point for the browser. */
export interface ClientEntryModule {
	/** Starts an app in `target`. `revive` gives the server's data, if the server rendered the page. */
	start: (app: ClientApp, target: HTMLElement, revive?: Revive<Hydration>) => Promise<void>;
	createLinearRouter: typeof createLinearRouter;
	/** A smaller router, for apps whose routes all pass `isPlainRoute`. */
	createPlainRouter: typeof createLinearRouter;
}

/** The code that runs universal loads. Only the nodes that have such a load import it. */
export interface UniversalLoadsModule {
	allowUniversalLoads: () => void;
}

/** The kinds of remote functions. */
export type RemoteKind = 'query' | 'query_batch' | 'query_live' | 'prerender' | 'command' | 'form';

/** Makes what the browser calls in place of each remote function, given the function's id. */
export interface RemoteClientModule {
	remote: Record<RemoteKind, (id: string) => unknown>;
}
