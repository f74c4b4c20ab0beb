import type { createReplay, Replay } from '@kitlib/load/client';
import type { CurrentPage } from './current-page.js';

/** Owns the `fetch` that loads get. It reuses the responses that the server put in the page, if it can. */
export class LoadFetch {
	declare readonly fetch: typeof fetch;
	#replay: Replay | undefined;

	constructor(
		window: Window,
		loaders: { createReplay?: typeof createReplay },
		currentPage: CurrentPage
	) {
		const firstUrl = new URL(window.location.href);
		const network: typeof fetch = (input, init) => window.fetch(input, init);
		this.fetch = (input, init) => {
			// The responses in the document are for the first page, so later pages do not look for them.
			if (!currentPage.rendered) {
				this.#replay ??= loaders.createReplay?.(window.document, firstUrl, network);
			}
			return (this.#replay?.fetch ?? network)(input, init);
		};
	}

	/** The server's responses. There are none unless the first page has called `fetch`. */
	get replay(): Replay | undefined {
		return this.#replay;
	}
}
