import type { MaybePromise, PageState } from '@kitlib/http';
import type { Invalidations } from '@kitlib/load';
import type { Replay } from '@kitlib/load/client';
import type { Addressing } from './addressing.js';
import { Entries } from './entries.js';
import type { Audience } from './listeners.js';
import type { Loaders, Outcome } from './loader.js';
import type { Passage, Trip } from './passage.js';
import type { Match, NodeModule, RouterOptions } from './types.js';
import type { Shown } from './view.js';

/**
 * All the state of one router. It has one rule: only the newest navigation may change the page,
 * and that is checked after every `await`.
 */
export class State {
	declare readonly options: RouterOptions;
	declare readonly window: Window;
	declare readonly entries: Entries;
	declare readonly loaders: Loaders;
	declare readonly addressing: Addressing;

	/** The `fetch` of loads. It answers from the responses that the server put in the page, if it can. */
	declare readonly fetch: typeof fetch;

	/** It comes with the first listener. */
	declare audience?: Audience;
	declare replay?: Replay;
	declare shown?: Shown;
	/** The layouts and pages whose code did not arrive when it was last asked for. */
	readonly failedNodes = new Set<number>();
	/** How many pages are loading. */
	loads = 0;
	/** The newest navigation. `loading` is set until it has a page to draw. */
	declare active?: { passage: Passage; loading?: Promise<unknown> };
	/** The newest request to navigate, which may still be finding its route. */
	declare latest?: Trip;
	declare preloaded?: { key: string; until: number; outcome: Promise<Outcome> };
	/** These two come with the first invalidation. */
	declare invalidations?: Invalidations;
	/** Serves the invalidations that wait, if any do. */
	declare refresh?: () => void;
	/** The run that will serve this tick's invalidations. */
	declare refreshing?: Promise<void>;
	/** Whether `page.state` is cleared when the waiting invalidations are served. */
	declare clearsState?: boolean;
	declare skipScroll?: boolean;
	/** The listeners have agreed to leave, and must not be asked again at `beforeunload`. */
	declare leaving?: boolean;
	/** Why the browser is about to move to a hash. */
	declare nextHash?: 'push' | 'replace' | 'own';
	declare announce?: () => void;
	/** Looks for the links of a new page that ask to be preloaded. */
	declare scanLinks?: () => void;

	constructor(options: RouterOptions, loaders: Loaders, addressing: Addressing) {
		const window = (this.window = options.window ?? globalThis.window);
		this.options = options;
		this.loaders = loaders;
		this.addressing = addressing;
		this.entries = new Entries(window, options, addressing);
		const first = this.here;
		const network: typeof fetch = (input, init) => window.fetch(input, init);
		this.fetch = (input, init) => {
			if (!this.shown) this.replay ??= loaders.createReplay?.(window.document, first, network);
			return (this.replay?.fetch ?? network)(input, init);
		};
	}

	/** The browser's URL. Under shallow routing it is not the page's. */
	get here(): URL {
		return new URL(this.window.location.href);
	}

	get page(): PageState | undefined {
		return this.shown?.view.page;
	}

	/** Whether a URL is beyond the app, judged from its text alone. */
	isExternal(url: URL): boolean {
		const here = this.window.location;
		if (url.protocol !== here.protocol || url.host !== here.host) return true;
		return !this.addressing.covers(url, this.options.base ?? '', here);
	}

	async match(url: URL): Promise<Match | null> {
		try {
			return this.isExternal(url) ? null : await this.options.match(url, this.fetch);
		} catch (error) {
			// The server will answer this URL, with an error page if need be.
			if (!(error instanceof URIError)) console.error(error);
			return null;
		}
	}

	/** Loads the code of a layout or page. */
	async node(index: number): Promise<NodeModule> {
		try {
			const module = await this.options.node(index);
			this.failedNodes.delete(index);
			return module;
		} catch (error) {
			this.failedNodes.add(index);
			throw error;
		}
	}

	/** Forgets the data that was fetched ahead of its use, as something may have changed it. */
	forgetFetched(): void {
		this.preloaded = undefined;
		this.replay?.clear();
	}

	/** Changes what the page's components are told. */
	update(changes: Partial<PageState>): MaybePromise<void> {
		const shown = this.shown!;
		shown.href = changes.url?.href ?? shown.href;
		shown.view = { ...shown.view, page: { ...shown.view.page, ...changes } };
		return this.options.render(shown.view, false);
	}

	/** Forgets the navigation that is under way. */
	abandon(): void {
		this.active?.passage.reject('aborted');
		this.active = this.latest = undefined;
		this.leaving = false;
		this.options.onNavigating?.(null);
	}
}
