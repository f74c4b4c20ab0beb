// The types of the contract with `@kitlib/vite`, for Svelte's components and this package's features.
import type { RouterOptions } from '@kitlib/navigation';
import type * as contract from '@kitlib/server/binding';
import type { Component } from 'svelte';
import type { Renderer } from './renderer.js';

export type { ClientRoute } from '@kitlib/server/binding';

/** The browser's module of a layout, page or error page. */
export type ClientNode = contract.ClientNode<Component>;

/** Changes how pages are rendered and routed, before the app starts. */
export type ClientFeature = (renderer: Renderer, options: RouterOptions) => void;

/** What the generated entry passes to `start(app, element, hydration)`. */
export type ClientApp = contract.ClientApp<Component, ClientFeature>;
