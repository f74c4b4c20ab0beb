import type { AnyRecord } from '@kitlib/http';
import type { Hydration, LoadedChain } from '@kitlib/load';
import type { NodeModule, View } from '../types.js';

/** A page whose code and data have arrived. A level is one of its layouts, or the page itself. */
export interface LoadedPage extends LoadedChain {
	type: 'page';
	/** The module of each level. */
	modules: Array<NodeModule | undefined>;
	/** The page's URL, with or without a trailing slash as its route asks. */
	url: URL;
	status: number;
	error: App.Error | null;
	/** Set if the server has already rendered this very page into the document. */
	hydration?: Hydration;
	/** What the `preview` option was given for this page, if it was called. */
	preview?: RenderedPage;
}

/** The result of loading a URL. `'native'` means that the browser must load it as a new document. */
export type PageResult = LoadedPage | { type: 'redirect'; location: string } | { type: 'native' };

/** A loaded page, with the view that the renderer gets for it. */
export interface RenderedPage {
	readonly loaded: LoadedPage;
	/** For each level, its data merged with the data of the levels above it. */
	readonly merged: AnyRecord[];
	/** The page's URL as text. It stays the same if the app changes `page.url` in place. */
	readonly href: string;
	readonly view: View;
}
