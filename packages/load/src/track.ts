import type { AnyRecord } from '@kitlib/http';
import { trackFields } from './tracked-fields.js';
import { INSPECT, TrackedUrl } from './tracked-url.js';
import type { LoadControls, LoadTarget } from './types.js';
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

/** Makes reading the query string an error: one prerendered file answers every query. */
export function forbidSearch(url: URL): void {
	// Node prints a URL by reading every member.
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

/** The members of a load's event that record, in `uses`, what the load reads. */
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
		url: () => void (uses.url ||= tracking),
		searchParam: (name) => void (tracking && uses.searchParams.add(name))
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
			// The load above reports its own failure, whether or not this one waits for it.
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
