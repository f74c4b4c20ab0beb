import type { HandleClientError } from '@kitlib/hooks';
import type {
	AnyRecord,
	MaybePromise,
	PageState,
	Params,
	TrailingSlash,
	Transport
} from '@kitlib/http';
import type { Load, PageLevels, Resource } from '@kitlib/load';
import type { ScrollPosition, SnapshotList, SnapshotOptions } from '@kitlib/snapshot';

/** The browser's module of a layout, page or error page. */
export interface NodeModule {
	/** What the renderer renders. A level without one only loads data. */
	component?: unknown;
	universal?: { load?: Load; trailingSlash?: TrailingSlash };
}

/** The route that a URL belongs to. */
export interface Match {
	id: string;
	params: Params;
	page: PageLevels;
}

/** What the renderer is asked to render. A member that has not changed is the same object as last time. */
export interface View {
	page: PageState;
	/** The levels that have a component, outermost first, each with its data merged into that of its layouts. */
	levels: Array<{ component: unknown; data: AnyRecord }>;
}

/** Everything that a router is made from. */
export interface RouterOptions {
	/** Finds the route of a URL that is under `base`. If it gives `null`, the browser loads the URL from the server. */
	match: (url: URL, fetch: typeof globalThis.fetch) => MaybePromise<Match | null>;
	/** Loads a node, which is a layout, page or error page. Node 0 is the root layout and node 1 the root error page. */
	node: (index: number) => MaybePromise<NodeModule>;
	/** Whether a node has a server load, whose data the router must fetch. */
	hasServerLoad?: (index: number) => boolean;
	/** Renders a view. `hydrate` is set if the server has already rendered this view into the document. */
	render: (view: View, hydrate: boolean) => MaybePromise<void>;
	/** The snapshots of the components that are rendered now. */
	snapshots?: () => SnapshotList;
	/** Called when a navigation starts, and with `null` when it has ended. */
	onNavigating?: (navigation: Navigation | null) => void;
	/** Called when all data is invalidated, by a navigation or by `invalidateAll()`. The latter waits for it. */
	onInvalidateAll?: (navigating: boolean) => MaybePromise<void>;
	/** Called with the view of each preloaded page. If that page is then rendered, its view has the same members. */
	preview?: (view: View) => void;
	/** Whether a newer build is deployed. If so, a failed navigation becomes a full page load. */
	isOutdated?: () => MaybePromise<boolean>;
	/** Turns an unexpected error into what the error page shows. */
	handleError?: HandleClientError;
	/** Decodes the app's own types in server data. */
	transport?: Transport;
	/** The path that the app is served under. */
	base?: string;
	/** Whether routes live in the URL's hash. */
	hash?: boolean;
	/** The element whose links and forms the router handles. The whole document by default. */
	container?: Element;
	/** The source of history, location, storage and `fetch`. The global one by default. */
	window?: Window;
	/** Where scroll positions and snapshots are kept. `sessionStorage` by default. */
	storage?: SnapshotOptions;
}

/** One end of a navigation. `params` and the route's id are `null` outside the app's routes. */
export interface NavigationTarget<
	RouteParams extends Params = Params,
	RouteId extends string | null = string | null
> {
	url: URL;
	params: RouteParams | null;
	route: { id: RouteId | null };
	/** Where the page was scrolled to, or will be after Back and Forward. */
	scroll: ScrollPosition | null;
}

/** What started a navigation. `'enter'` is the first page, and `'leave'` the closing of the last. */
export type NavigationType = 'enter' | 'form' | 'leave' | 'link' | 'goto' | 'popstate';

/** What all navigations have. */
export interface NavigationBase {
	type: NavigationType;
	from: NavigationTarget | null;
	to: NavigationTarget | null;
	/** Whether the browser will load another document. */
	willUnload: boolean;
	/** Resolves when the page is shown, and rejects if the navigation is cancelled or a newer one replaces it. */
	complete: Promise<void>;
}

/** The start of the app. */
export interface NavigationEnter extends NavigationBase {
	type: 'enter';
	delta?: undefined;
	event?: undefined;
}

/** A call of `goto`, or a redirect. */
export interface NavigationGoto extends NavigationBase {
	type: 'goto';
	delta?: undefined;
}

/** The tab is closed or reloaded, or goes to another document. */
export interface NavigationLeave extends NavigationBase {
	type: 'leave';
	delta?: undefined;
}

/** The submission of a GET form. */
export interface NavigationFormSubmit extends NavigationBase {
	type: 'form';
	event: SubmitEvent;
	delta?: undefined;
}

/** Back or Forward. */
export interface NavigationPopState extends NavigationBase {
	type: 'popstate';
	/** How many entries were passed. Negative for Back. */
	delta: number;
	event: PopStateEvent;
}

/** A click on a link. */
export interface NavigationLink extends NavigationBase {
	type: 'link';
	event: PointerEvent;
	delta?: undefined;
}

/** A navigation that has no `event`. */
export type NavigationExternal = NavigationGoto | NavigationLeave;

/** A move from one page to another. */
export type Navigation =
	NavigationExternal | NavigationFormSubmit | NavigationPopState | NavigationLink;

/** A navigation that has not started yet. */
export type BeforeNavigate = Navigation & { cancel: () => void };

/** A navigation whose page is loaded and about to be rendered. */
export type OnNavigate = Navigation & {
	type: Exclude<NavigationType, 'enter' | 'leave'>;
	willUnload: false;
};

/** A navigation whose page has been rendered. */
export type AfterNavigate = (Navigation | NavigationEnter) & {
	type: Exclude<NavigationType, 'leave'>;
	willUnload: false;
};

/** The functions that are called for each navigation. Add a function to a set to start, and delete it to stop. */
export interface NavigationListeners {
	/** Called before anything loads. They may `cancel` the navigation. */
	before: Set<(navigation: BeforeNavigate) => void>;
	/** The page is rendered once these have resolved. If one returns a function, that is called afterwards. */
	during: Set<(navigation: OnNavigate) => MaybePromise<(() => void) | void>>;
	/** Called when the page is on the screen, also for the first page. */
	after: Set<(navigation: AfterNavigate) => void>;
}

/** How `goto` navigates. */
export interface GotoOptions {
	/** Replaces the history entry, and adds none. */
	replaceState?: boolean | undefined;
	/** Leaves the scroll position as it is. */
	noScroll?: boolean | undefined;
	/** Leaves the focus where it is. */
	keepFocus?: boolean | undefined;
	/** Reruns every load. */
	invalidateAll?: boolean | undefined;
	/** Reruns the loads that depend on these. */
	invalidate?: Resource[] | undefined;
	/** The new page's `page.state`. */
	state?: App.PageState | undefined;
}

/** What preloading a page found. */
export type Preloaded =
	{ type: 'loaded'; status: number; data: AnyRecord } | { type: 'redirect'; location: string };
