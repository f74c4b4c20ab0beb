import type { PageState } from '@kitlib/http';
import { Invalidations, type runLoad } from '@kitlib/load';
import type { createReplay, readServerData } from '@kitlib/load/client';
import type { LoadedPage } from './load/result.js';
import { CurrentPage } from './state/current-page.js';
import { HistoryEntries } from './state/entries.js';
import { NavigationEvents } from './state/events.js';
import { HashChanges } from './state/hash-changes.js';
import { LoadFetch } from './state/load-fetch.js';
import { Navigations } from './state/navigations.js';
import { PageCode } from './state/page-code.js';
import { PreloadCache } from './state/preload-cache.js';
import { RunningLoads } from './state/running-loads.js';
import type { Match, RouterOptions } from './types.js';
import type { Addressing } from './url/addressing.js';

/** The code that only some pages need. It is passed in, so that a bundle can fetch it on demand. */
export interface Loaders {
	/** Runs a universal load. It must be here by the time that a node with such a load has arrived. */
	runLoad?: typeof runLoad;
	/** Lets universal loads reuse the responses that the server put in the page. */
	createReplay?: typeof createReplay;
	/** Without this function, the `preview` option is never called. */
	previewPage?(router: RouterCore, page: LoadedPage): void;
	/** Called when a request for server data starts, so that the code can arrive while the data does. */
	reader(): Promise<{ readServerData: typeof readServerData }>;
}

/**
 * One router: its options, and the owner of each piece of its state. State changes only through
 * the methods of its owner. Pass this object to `start`, `goto` and the other functions.
 */
export class RouterCore {
	declare readonly options: RouterOptions;
	declare readonly loaders: Loaders;
	declare readonly addressing: Addressing;
	declare readonly window: Window;

	declare readonly entries: HistoryEntries;
	declare readonly currentPage: CurrentPage;
	declare readonly navigations: Navigations;
	declare readonly code: PageCode;
	declare readonly loadFetch: LoadFetch;
	readonly preloads = new PreloadCache();
	readonly invalidations = new Invalidations();
	readonly runningLoads = new RunningLoads();
	readonly hashChanges = new HashChanges();
	readonly events = new NavigationEvents();

	constructor(options: RouterOptions, loaders: Loaders, addressing: Addressing) {
		const window = options.window ?? globalThis.window;
		this.options = options;
		this.loaders = loaders;
		this.addressing = addressing;
		this.window = window;
		this.entries = new HistoryEntries(window, options, addressing);
		this.currentPage = new CurrentPage(options);
		this.navigations = new Navigations(options);
		this.code = new PageCode(options);
		this.loadFetch = new LoadFetch(window, loaders, this.currentPage);
	}

	/** The browser's URL. Under shallow routing it differs from the page's URL. */
	get here(): URL {
		return new URL(this.window.location.href);
	}

	/** What the page's components are told, or `undefined` before the first page. */
	get page(): PageState | undefined {
		return this.currentPage.rendered?.view.page;
	}

	/** Whether a URL is outside the app. This looks only at the URL's text, and matches no route. */
	isExternal(url: URL): boolean {
		const here = this.window.location;
		if (url.protocol !== here.protocol || url.host !== here.host) return true;
		return !this.addressing.covers(url, this.options.base ?? '', here);
	}

	/** The route of a URL, or `null` if the URL is not one of the app's pages. */
	async match(url: URL): Promise<Match | null> {
		try {
			return this.isExternal(url) ? null : await this.options.match(url, this.loadFetch.fetch);
		} catch (error) {
			// The server will answer this URL, with an error page if necessary.
			if (!(error instanceof URIError)) console.error(error);
			return null;
		}
	}

	/** Forgets all data that was fetched ahead of time. Call it when that data may have changed. */
	forgetFetched(): void {
		this.preloads.clear();
		this.loadFetch.replay?.clear();
	}
}
