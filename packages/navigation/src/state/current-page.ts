import type { MaybePromise, PageState } from '@kitlib/http';
import type { LoadedPage, RenderedPage } from '../load/result.js';
import type { RouterOptions } from '../types.js';
import { toRenderedPage, type PageExtras } from './view.js';

/** Owns the page that is on the screen. Nothing else calls the `render` option. */
export class CurrentPage {
	#options: Pick<RouterOptions, 'render'>;
	#rendered: RenderedPage | undefined;

	constructor(options: Pick<RouterOptions, 'render'>) {
		this.#options = options;
	}

	/** The page, or `undefined` until the first one has loaded. */
	get rendered(): RenderedPage | undefined {
		return this.#rendered;
	}

	/** The page, for code that cannot work without one. */
	require(): RenderedPage {
		if (!this.#rendered) throw new Error('The router has not started.');
		return this.#rendered;
	}

	/** Replaces the page. The screen does not change until `render` is called. */
	set(loaded: LoadedPage, extras: PageExtras): void {
		this.#rendered = toRenderedPage(loaded, extras, loaded.preview ?? this.#rendered);
	}

	render(hydrate = false): MaybePromise<void> {
		return this.#options.render(this.require().view, hydrate);
	}

	/** Changes what the page's components are told, and renders. No load runs. */
	update(changes: Partial<PageState>): MaybePromise<void> {
		const rendered = this.require();
		const { view, href } = rendered;
		const page = { ...view.page, ...changes };
		this.#rendered = { ...rendered, href: changes.url?.href ?? href, view: { ...view, page } };
		return this.render();
	}

	/** Takes the results of loads that ran again and gave the same data. They may depend on other things now. */
	setLevels(levels: LoadedPage['levels']): void {
		this.require().loaded.levels = levels;
	}
}
