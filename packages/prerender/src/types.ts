import type { MaybePromise } from '@kitlib/http';

/** What to do about a problem. A function may throw to stop the build. */
export type Reaction<Details> =
	'fail' | 'warn' | 'ignore' | ((details: Details & { message: string }) => void);

/** What to do about each kind of problem. All are `'fail'` by default. */
export interface Reactions {
	/** A page or file was not answered with a 200 or a redirect. */
	handleHttpError?: Reaction<{
		status: number;
		path: string;
		referrer: string | null;
		referenceType: 'linked' | 'fetched';
	}>;
	/** A link's hash names no element of the page that it leads to. */
	handleMissingId?: Reaction<{ path: string; id: string; referrers: string[] }>;
	/** One route's `entries` gave a path that belongs to another. */
	handleEntryGeneratorMismatch?: Reaction<{
		generatedFromId: string;
		entry: string;
		matchedId: string;
	}>;
	/** Routes that must be prerendered were reached by no entry and no link. */
	handleUnseenRoutes?: Reaction<{ routes: string[] }>;
	/** A link is not a URL. */
	handleInvalidUrl?: Reaction<{ href: string; referrer: string | null }>;
}

/** A response, and the route that made it. */
export interface Answer {
	response: Response;
	routeId?: string | null;
	/** Other responses to keep, by encoded path. They are not crawled. */
	dependencies?: Map<string, Answer>;
}

/** What to prerender, and where to. */
export interface PrerenderOptions extends Reactions {
	/** Answers one URL. If it returns `null`, no file is written. */
	respond: (request: Request) => MaybePromise<Response | Answer | null>;
	/** The folder to write to. Crawled files go to its `pages`, and their dependencies to `dependencies`. */
	out: string;
	/** Where to start, under `base`. `['/']` by default. */
	entries?: Array<string | { path: string; routeId: string }>;
	/** `http://sveltekit-prerender` by default. */
	origin?: string;
	/** The app's base path, such as `/docs`. Empty by default. */
	base?: string;
	/** Whether links are followed. On by default. */
	crawl?: boolean;
	/** How many URLs are rendered at once. 1 by default. */
	concurrency?: number;
	/** Called after each URL, with how many are done and how many have been found. */
	onProgress?: (done: number, found: number) => void;
	/** The most URLs to visit, which stops an endless chain of links. 1,000,000 by default. */
	maxPages?: number;
	/** Whether a decoded path under `base` is already a static file, which needs no rendering. */
	isFile?: (path: string) => boolean;
	/** The routes that must be reached. */
	requiredRoutes?: string[];
	/** `console.warn` by default. */
	warn?: (message: string) => void;
}

/** What prerendering wrote. Paths are decoded and include the base path. File names do not include it. */
export interface Prerendered {
	pages: Map<string, { file: string }>;
	assets: Map<string, { type: string }>;
	redirects: Map<string, { status: number; location: string }>;
	paths: string[];
}
