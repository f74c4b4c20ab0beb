import type { LoadTarget } from '../types.js';
import type { WireUses } from '../wire.js';

/** What a load read while it ran. */
export interface Uses {
	/** Absolute URLs, and ids such as `app:user`. */
	dependencies: Set<string>;
	params: Set<string>;
	searchParams: Set<string>;
	parent: boolean;
	route: boolean;
	url: boolean;
}

/** Makes an empty record of uses, or one from what the server sent. */
export function createUses(wire: WireUses = {}): Uses {
	return {
		dependencies: new Set(wire.dependencies),
		params: new Set(wire.params),
		searchParams: new Set(wire.search_params),
		parent: !!wire.parent,
		route: !!wire.route,
		url: !!wire.url
	};
}

/** Turns a record of uses into the form that is sent to the browser. */
export function usesToWire(uses: Uses): WireUses {
	const wire: WireUses = {};
	if (uses.dependencies.size > 0) wire.dependencies = [...uses.dependencies];
	if (uses.searchParams.size > 0) wire.search_params = [...uses.searchParams];
	if (uses.params.size > 0) wire.params = [...uses.params];
	if (uses.parent) wire.parent = 1;
	if (uses.route) wire.route = 1;
	if (uses.url) wire.url = 1;
	return wire;
}

/** What has happened since a load ran. */
export interface Change {
	from: LoadTarget;
	to: LoadTarget;
	/** Whether a load above this one is rerun. */
	parent?: boolean;
	/** Whether a dependency has been invalidated. */
	invalidated?: (url: URL) => boolean;
	/** Whether the URL's hash counts as part of it. */
	hash?: boolean;
}

/** Whether a load that used these things must run again. */
export function isStale(uses: Uses, { from, to, parent, invalidated, hash }: Change): boolean {
	const address = ({ url }: LoadTarget): string =>
		url.pathname + url.search + (hash ? url.hash : '');
	const values = ({ url }: LoadTarget, name: string): string =>
		JSON.stringify(url.searchParams.getAll(name));
	return (
		(uses.parent && !!parent) ||
		(uses.route && from.route.id !== to.route.id) ||
		(uses.url && address(from) !== address(to)) ||
		[...uses.params].some((name) => from.params[name] !== to.params[name]) ||
		[...uses.searchParams].some((name) => values(from, name) !== values(to, name)) ||
		(!!invalidated && [...uses.dependencies].some((href) => invalidated(new URL(href))))
	);
}
