import type { AnyRecord } from '@kitlib/http';
import { trackFields } from './tracked-fields.js';
import { INSPECT, TrackedUrl } from './tracked-url.js';
import type { LoadControls, LoadTarget } from '../types.js';
import type { Uses } from './uses.js';

/** How a load's reads are watched. */
export interface TrackOptions {
	/** Whether a load that reads the URL's hash depends on it. */
	hash?: boolean;
	/** Whether reading the hash is an error. */
	forbidHash?: boolean;
	/** Whether the page is being prerendered, and so has no query string to read. */
	prerendering?: boolean;
}

/** Makes reading the query string an error. A prerendered page is one file, whatever the query string is. */
export function forbidSearch(url: URL): void {
	// `console.log` in Node reads every property of a URL, and must not throw.
	Object.defineProperty(url, INSPECT, { configurable: true, value: () => new URL(url) });
	for (const name of ['search', 'searchParams']) {
		Object.defineProperty(url, name, {
			configurable: true,
			get() {
				throw new Error(`Cannot access url.${name} on a page with prerendering enabled`);
			}
		});
	}
}

/** Makes `url`, `params` and the other properties of a load's event. They record in `uses` what the load reads. */
export function track(
	target: LoadTarget,
	parent: () => Promise<AnyRecord>,
	uses: Uses,
	{ hash, forbidHash, prerendering }: TrackOptions
): LoadTarget & LoadControls {
	let tracking = true;
	const url = new TrackedUrl(target.url.href, {
		hash,
		forbidHash,
		onUrlRead() {
			uses.url ||= tracking;
		},
		onSearchParamRead(name) {
			if (tracking) uses.searchParams.add(name);
		}
	});
	if (prerendering) forbidSearch(url);

	return {
		url,
		params: trackFields(target.params, (name) => {
			if (tracking) uses.params.add(name);
		}),
		route: trackFields(target.route, () => {
			uses.route ||= tracking;
		}),
		parent() {
			uses.parent ||= tracking;
			const data = parent();
			// The parent load reports its own failure. It must not be an unhandled rejection if this load never awaits it.
			data.catch(() => {});
			return data;
		},
		depends(...dependencies) {
			for (const id of dependencies) uses.dependencies.add(new URL(id, target.url).href);
		},
		untrack(read) {
			const before = tracking;
			tracking = false;
			try {
				return read();
			} finally {
				tracking = before;
			}
		}
	};
}
