import type { HandleClientError, Init, Reroute } from '@kitlib/hooks';
import type { TrailingSlash, Transport } from '@kitlib/http';
import type { Load } from '@kitlib/load';
import type { RouterOptions } from '@kitlib/navigation';
import type { createLinearRouter } from '@kitlib/router-core';
import type { Component } from 'svelte';
import type { Renderer } from './renderer.js';

/** The browser's module of a layout, page or error page. */
export interface ClientNode {
	component?: Component;
	universal?: { load?: Load; trailingSlash?: TrailingSlash };
}

/**
 * A page's nodes. `layouts` and `errors` leave out the root's, which are always nodes 0 and 1,
 * and are left out themselves when nothing is in them.
 */
export type ClientRoute = [
	leaf: number,
	layouts?: Array<number | null>,
	errors?: Array<number | null>,
	guarded?: boolean
];

/** Changes how pages are rendered and routed, before the app starts. */
export type ClientFeature = (renderer: Renderer, options: RouterOptions) => void;

/** What the generated entry passes to `start(app, element, hydration)`. */
export interface ClientApp {
	/** Only nodes 0 and 1 are here when routes are resolved on the server. */
	nodes: Array<() => Promise<ClientNode>>;
	/** The pages by route id, in matching order. Empty when routes are resolved on the server. */
	routes: Record<string, ClientRoute>;
	/** Makes the router. It is left out, with its code, when routes are resolved on the server. */
	createRouter?: typeof createLinearRouter;
	/** For each node, 1 if it has a server load. */
	serverLoads: Array<0 | 1>;
	version: string;
	features?: ClientFeature[];
	matchers: Record<string, (param: string) => boolean>;
	hooks: { init?: Init; handleError?: HandleClientError; reroute?: Reroute; transport?: Transport };
}
