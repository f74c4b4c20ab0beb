import type { AnyRecord, PageState } from '@kitlib/http';

/**
 * Files for the browser. A path with no leading slash is relative to where assets are served
 * (`_app/immutable/…`), and one with a leading slash is used as it is.
 */
export interface ClientFiles {
	/** The module to import. */
	module?: string;
	/** The scripts to preload: `module` and all that it imports. */
	scripts?: string[];
	styles?: string[];
	fonts?: string[];
}

/**
 * The browser's entry. A page defines a `PageGlobal`, imports `module` and calls its
 * `start(element, hydration)`. `hydration` is a `Revive<Hydration>`, and is absent if the server did
 * not render the page.
 */
export interface ClientEntry extends ClientFiles {
	/** The name of the `PageGlobal`. */
	global: string;
	/** The whole client, to be put in the page. The script sets `start` on the `PageGlobal`. */
	inline?: { script: string; style?: string };
	/** Whether the client reads the public run-time variables. */
	usesEnv?: boolean;
}

/** What a renderer is asked to render. */
export interface RenderInput {
	/** The levels that have a component, outermost first. Each has its own data merged with the data above it. */
	levels: Array<{ component: unknown; data: AnyRecord }>;
	page: PageState;
	/** The prefixes of links and of static files on this page. They may be relative. */
	paths: { base: string; assets: string };
	/** How the Content Security Policy allows the renderer's own inline scripts, if it restricts them. */
	csp: { nonce?: string; hash?: boolean };
	/** Runs `handleError` for an error that the renderer has caught, and gives what the user may be shown. */
	describeError: (error: unknown) => Promise<App.Error>;
}

/** What a renderer made. */
export interface Rendered {
	head: string;
	body: string;
	/** Sources such as `sha256-…` for the renderer's inline scripts. */
	scriptHashes?: string[];
	/** One of the input's levels could not be rendered. The nearest error page above it is shown instead. */
	failure?: { level: number; error: unknown };
}
