declare global {
	// eslint-disable-next-line @typescript-eslint/no-namespace -- Apps and adapters add to these types by declaring the same namespace.
	namespace Kitlib {
		/** `kitlib sync` adds the app's routes here. Until it has run, any string is accepted. */
		// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- The generated types fill it in.
		interface Routes {}
	}
}

type Known<Name extends string, Otherwise> =
	Kitlib.Routes extends Record<Name, infer Type> ? Type : Otherwise;
type ByRoute<Name extends string> = Known<Name, Record<string, Record<string, string>>>;
type WithSearchOrHash<Path extends string> = Path | `${Path}?${string}` | `${Path}#${string}`;

/** The id of any of the app's routes. */
export type RouteId = Known<'RouteId', string>;
/** A route id that may end in a query or a hash. */
export type RouteIdWithSearchOrHash = WithSearchOrHash<RouteId>;
/** The parameters of one route. */
export type RouteParams<Id extends RouteId> = Id extends keyof ByRoute<'RouteParams'>
	? ByRoute<'RouteParams'>[Id]
	: Record<string, never>;
/** The parameters of a route and, as optional ones, those of all routes beneath it. */
export type LayoutParams<Id extends RouteId> = Id extends keyof ByRoute<'LayoutParams'>
	? ByRoute<'LayoutParams'>[Id]
	: Record<string, never>;
/** The parameters that any route may have. */
export type AnyParams = LayoutParams<'/'>;
/** Any path that the app answers, without the base path. */
export type Pathname = Known<'Pathname', string>;
/** A path that may end in a query or a hash. */
export type PathnameWithSearchOrHash = WithSearchOrHash<Pathname>;
/** Any path that the app answers, with the base path. */
export type ResolvedPathname = Known<'ResolvedPathname', string>;
/** The path of a static file. */
export type Asset = Known<'Asset', string>;

/** The app's types as one interface. */
export interface AppTypes {
	RouteId(): RouteId;
	RouteParams(): ByRoute<'RouteParams'>;
	LayoutParams(): ByRoute<'LayoutParams'>;
	Pathname(): Pathname;
	ResolvedPathname(): ResolvedPathname;
	Asset(): Asset;
}
