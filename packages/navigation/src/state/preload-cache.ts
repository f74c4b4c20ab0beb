import type { PageResult, RenderedPage } from '../load/result.js';

/** How long, in milliseconds, a navigation may use a preloaded page. */
const LIFETIME = 30_000;

/** A page that is loaded, or still loading, before anyone has navigated to it. */
export interface Preload {
	/** The page's key, from `Addressing.pageKey`. */
	key: string;
	expires: number;
	result: Promise<PageResult>;
	/** What the `preview` option was given for this page, if it was called. */
	preview?: RenderedPage;
}

/** Owns the preloaded page. Only the newest preload is kept. */
export class PreloadCache {
	#preload: Readonly<Preload> | undefined;

	get newest(): Readonly<Preload> | undefined {
		return this.#preload;
	}

	/** The preload of this page, unless it has expired. */
	get(key: string): Readonly<Preload> | undefined {
		const preload = this.#preload;
		return preload?.key === key && Date.now() < preload.expires ? preload : undefined;
	}

	set(key: string, result: Promise<PageResult>): void {
		this.#preload = { key, expires: Date.now() + LIFETIME, result };
	}

	setPreview(preview: RenderedPage): void {
		this.#preload &&= { ...this.#preload, preview };
	}

	clear(): void {
		this.#preload = undefined;
	}
}
