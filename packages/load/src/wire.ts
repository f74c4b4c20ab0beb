// The formats in which the server sends the results of loads to the browser.
import type { AnyRecord, Params, TrailingSlash } from '@kitlib/http';

/** What a load used, as it is sent to the browser. Unused kinds are left out. */
export interface WireUses {
	dependencies?: string[];
	search_params?: string[];
	params?: string[];
	parent?: 1;
	route?: 1;
	url?: 1;
}

/** The result of one server load. In `__data.json`, `data` is in devalue's flat form. */
export interface WireData<Data = AnyRecord | null> {
	type: 'data';
	data: Data;
	uses: WireUses;
	slash?: TrailingSlash;
}

/** One level of a page in `__data.json`. `null` stands for a level with no server module. */
export type WireNode =
	| null
	| { type: 'skip' }
	| { type: 'error'; error: App.Error; status?: number }
	| WireData<unknown>;

/** The first line of `__data.json`. */
export type WireHead = { type: 'redirect'; location: string } | { type: 'data'; nodes: WireNode[] };

/** A later line of `__data.json`. It settles the `["Promise", id]` of an earlier one. */
export interface WireChunk {
	type: 'chunk';
	id: number;
	data?: unknown;
	error?: unknown;
}

/**
 * A function in a page's script that returns a value. `decode` rebuilds a value of the `transport`
 * hook, and `defer` returns the promise that a later chunk settles.
 */
export type Revive<T> = (
	decode: (type: string, encoded: unknown) => unknown,
	defer: (id: number) => Promise<unknown>
) => T;

/** The outcome of a streamed promise. A script after the page's HTML pushes it to `PageGlobal.chunks`. */
export type PageChunk = [id: number, fulfilled: 0 | 1, value: Revive<unknown>];

/**
 * The text of a `<script type="application/json" data-sveltekit-fetched>`: a response that a
 * universal load read on the server. The element's attributes are `data-url`, `data-hash` (if the
 * request had headers or a body), `data-b64` (if `body` is base64) and `data-ttl` (in seconds).
 */
export interface FetchedResponse {
	status: number;
	statusText: string;
	headers: Record<string, string>;
	body: string;
}

/** A route's levels, as indexes into the app's nodes. Node 0 is the root layout, 1 its error page. */
export interface PageLevels {
	/** Outermost first. `null` where a folder has an error page but no layout. */
	layouts: Array<number | null>;
	/** The error page that is shown inside the layout of the same index. */
	errors: Array<number | null>;
	leaf: number;
	/** The route has a guard, so each visit needs a request to the server, even if no server load is stale. */
	guarded?: boolean;
}

/** A route that the server matched on behalf of a browser that has no table of routes. */
export interface ResolvedRoute {
	id: string;
	params: Params;
	page: PageLevels;
	/** The files of each node, relative to where the app's assets are served. */
	nodes: Record<number, { module: string; styles: string[]; hasServerLoad: boolean }>;
}

/** What the browser needs to take over a page that the server rendered. */
export interface Hydration {
	/** The rendered levels: `[...layouts, leaf]`, or the layouts that are left and an error page. */
	nodes: Array<number | null>;
	/** The server data of each of `nodes`. The list may be shorter. */
	data: Array<WireData | null>;
	route: string | null;
	params: Params;
	/** 200 if absent. */
	status?: number;
	error?: App.Error;
	form?: unknown;
	/** Present when routes are resolved on the server. */
	resolved?: ResolvedRoute;
}

/** The global variable that a page's first script defines. */
export interface PageGlobal {
	/** The base path, as the browser sees it. */
	base: string;
	/** Where assets are served, if not at `base`. */
	assets?: string;
	/** The public run-time variables, if the client uses them. */
	env?: Record<string, string>;
	/** Present if the page streams. Scripts push to it, before and after the client has started. */
	chunks?: PageChunk[];
	/** The results of remote functions that the page was rendered with. */
	remote?: object;
}
