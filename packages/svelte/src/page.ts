import type { AnyRecord } from '@kitlib/http';
import type { AnyParams, ResolvedPathname, RouteId } from './app/types.js';

/** The page that is shown. */
export interface Page<
	Params extends AnyParams = AnyParams,
	Id extends RouteId | null = RouteId | null
> {
	url: URL & { pathname: ResolvedPathname };
	params: Params;
	route: { id: Id };
	status: number;
	error: App.Error | null;
	/** The data of all the page's loads, merged. */
	data: App.PageData & AnyRecord;
	/** What `pushState`, `replaceState` or `goto` gave this history entry. */
	state: App.PageState;
	/** What the last form action returned. */
	// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The app decides what these values are, and uses them without narrowing.
	form: any;
}
