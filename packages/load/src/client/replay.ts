import { fromBase64 } from '@kitlib/http/encoding';
import { requestKey } from '../request-key.js';
import type { FetchedResponse } from '../wire.js';
import { watchForeignRequests } from './foreign-requests.js';

/** A `fetch` for loads that answers from the responses that the server put in the page. */
export interface Replay {
	fetch: typeof fetch;
	/** Ends hydration. From now on a response is used only for as long as its cache headers allow. */
	hydrated(): void;
	/** Forgets every response. */
	clear(): void;
}

/** Collects the `<script data-sveltekit-fetched>` elements under `root`. Other requests go to `network`. */
export function createReplay(root: ParentNode, page: URL, network: typeof fetch): Replay {
	const now = Date.now();
	const resolve = (url: string): string => new URL(url.replace(/#.*/, ''), page).href;
	let hydrating = true;
	let kept = [...root.querySelectorAll<HTMLElement>('script[data-sveltekit-fetched]')].map(
		({ dataset, textContent }) => ({
			href: resolve(dataset.url ?? ''),
			hash: dataset.hash ?? '',
			binary: 'b64' in dataset,
			expires: now + Number(dataset.ttl ?? 0) * 1000,
			text: textContent
		})
	);

	const fresh = kept.filter(({ expires }) => expires > now);
	const foreignRequests = watchForeignRequests(fresh.map(({ href }) => href));

	/** Drops the responses for URLs that a request may have changed, as a browser's cache does. */
	function forget(hrefs: string[]): void {
		if (!hydrating) kept = kept.filter(({ href }) => !hrefs.includes(href));
	}

	return {
		async fetch(input, init) {
			if (kept.length === 0) return network(input, init);
			const request = input instanceof Request ? input : undefined;
			const href = resolve(request?.url ?? `${input}`);
			const key = await requestKey(input, init, page);
			const reads = /^(GET|HEAD)$/i.test(init?.method ?? request?.method ?? 'GET');
			forget(reads ? foreignRequests.take() : [href]);
			const same = kept.filter((one) => one.href === href && one.hash === key?.hash);
			const found = same[0];
			const cached = /^(default|force-cache|only-if-cached)$/.test(
				init?.cache ?? request?.cache ?? 'default'
			);
			if (!found || !(hydrating || (cached && Date.now() < found.expires))) {
				foreignRequests.expect(href);
				return network(input, init);
			}
			// A request that was made twice gets its two responses in the same order.
			if (same.length > 1) kept = kept.filter((one) => one !== found);
			const { body, ...rest }: FetchedResponse = JSON.parse(found.text);
			const content = found.binary ? fromBase64(body) : body;
			return new Response([204, 205, 304].includes(rest.status) ? null : content, rest);
		},
		hydrated() {
			hydrating = false;
			kept = kept.filter(({ expires }) => expires > now);
		},
		clear() {
			kept = [];
		}
	};
}
