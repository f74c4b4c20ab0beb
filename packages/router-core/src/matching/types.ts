/** Decides whether a parameter's decoded value is acceptable. */
export type Matcher = (value: string) => boolean;

/** The matchers that `[name=matcher]` may name. */
export type Matchers = Record<string, Matcher>;

/** The route that a path belongs to. */
export interface RouteMatch<Route> {
	route: Route;
	params: Record<string, string>;
}

/** Finds routes by path. */
export interface Router<Route> {
	/** `pathname` is percent-encoded, as `url.pathname` is. A malformed one throws a `URIError`. */
	match(pathname: string): RouteMatch<Route> | null;
}
