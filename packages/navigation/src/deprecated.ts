import type { MaybePromise, PageState } from '@kitlib/http';
import type { Replay } from '@kitlib/load/client';
import { refresherOf } from './commands/invalidate.js';
import { appListenersOf } from './commands/listeners.js';
import { announceTitle } from './commit/announcer.js';
import { RouterCore } from './core.js';
import type { PageResult, RenderedPage } from './load/result.js';
import { scanLinks } from './preload/links.js';
import type { HashChange } from './state/hash-changes.js';
import type { NavigationIntent } from './state/intent.js';
import type { PendingNavigation } from './state/pending-navigation.js';
import type { Navigation, NavigationListeners, NodeModule } from './types.js';

interface Audience {
	listeners: NavigationListeners;
	permits(pending: PendingNavigation): boolean;
	beforeDrawing(navigation: Navigation): Promise<unknown> | undefined;
	afterDrawing(navigation: Navigation): void;
}

interface PreloadedPage {
	key: string;
	until: number;
	outcome: Promise<PageResult>;
}

/** @deprecated Use `RouterCore`. Each member here passes on to the owner of that piece of state. */
export class State extends RouterCore {
	/** @deprecated Use `loadFetch.fetch`. */
	get fetch(): typeof fetch {
		return this.loadFetch.fetch;
	}

	/** @deprecated Use `loadFetch.replay`. */
	get replay(): Replay | undefined {
		return this.loadFetch.replay;
	}

	/** @deprecated Use `listenersOf(router)`. */
	get audience(): Audience | undefined {
		const app = appListenersOf(this);
		return {
			listeners: app.sets,
			permits: (pending) => app.beforeNavigate(pending),
			beforeDrawing: (navigation) => app.onNavigate(navigation),
			afterDrawing: (navigation) => app.afterNavigate(navigation)
		};
	}

	/** @deprecated Use `currentPage.rendered`. */
	get shown(): RenderedPage | undefined {
		return this.currentPage.rendered;
	}

	/** @deprecated Use `code.failed`. */
	get failedNodes(): Set<number> {
		return this.code.failed as Set<number>;
	}

	/** @deprecated Use `runningLoads.count`. */
	get loads(): number {
		return this.runningLoads.count;
	}

	/** @deprecated Use `navigations.phase`. */
	get active(): { passage: PendingNavigation; loading?: Promise<unknown> } | undefined {
		const { phase } = this.navigations;
		if (phase.name === 'idle') return undefined;
		return {
			passage: phase.pending,
			loading: phase.name === 'loading' ? phase.loading : undefined
		};
	}

	/** @deprecated Use `navigations.newest`. */
	get latest(): NavigationIntent | undefined {
		return this.navigations.newest;
	}

	/** @deprecated Use `preloads`. */
	get preloaded(): PreloadedPage | undefined {
		const preload = this.preloads.newest;
		return preload && { key: preload.key, until: preload.expires, outcome: preload.result };
	}

	set preloaded(preload: PreloadedPage | undefined) {
		if (preload) this.preloads.set(preload.key, preload.outcome);
		else this.preloads.clear();
	}

	/** @deprecated Use `invalidate(router, resource)`. */
	get refresh(): (() => void) | undefined {
		return () => void refresherOf(this).schedule();
	}

	/** @deprecated Use the promise that `invalidate` returns. */
	get refreshing(): Promise<void> | undefined {
		return refresherOf(this).scheduled;
	}

	/** @deprecated Use the `keepState` option of `invalidate`. */
	get clearsState(): boolean | undefined {
		return refresherOf(this).clearsState;
	}

	/** @deprecated Use `navigations.disableScrollHandling()`. */
	get skipScroll(): boolean | undefined {
		const { phase } = this.navigations;
		return phase.name === 'rendering' && !!phase.appScrolls;
	}

	set skipScroll(skip: boolean | undefined) {
		if (skip) this.navigations.disableScrollHandling();
	}

	/** @deprecated Use `navigations.leaving`. */
	get leaving(): boolean | undefined {
		return this.navigations.leaving;
	}

	set leaving(leaving: boolean | undefined) {
		this.navigations.setLeaving(!!leaving);
	}

	/** @deprecated Use `hashChanges`. */
	get nextHash(): HashChange | undefined {
		return this.hashChanges.expected;
	}

	set nextHash(change: HashChange | undefined) {
		this.hashChanges.expect(change);
	}

	/** @deprecated The router announces each new page by itself. */
	get announce(): (() => void) | undefined {
		const region = this.window.document.getElementById('svelte-announcer');
		return region ? () => announceTitle(region) : undefined;
	}

	/** @deprecated The router scans the links of each new page by itself. */
	get scanLinks(): (() => void) | undefined {
		return () => void scanLinks(this);
	}

	/** @deprecated Use `code.load(index)`. */
	node(index: number): Promise<NodeModule> {
		return this.code.load(index);
	}

	/** @deprecated Use `currentPage.update(changes)`. */
	update(changes: Partial<PageState>): MaybePromise<void> {
		return this.currentPage.update(changes);
	}

	/** @deprecated Use `navigations.abort()`. */
	abandon(): void {
		this.navigations.abort();
	}
}
