type NameOf<Inside extends string> = Inside extends `...${infer Rest}`
	? NameOf<Rest>
	: Inside extends `${infer Name}=${string}`
		? Name
		: Inside;

type Declared<Id extends string> = Id extends `${string}[${infer Inside}]${infer Later}`
	? (Inside extends `${'x' | 'u'}+${string}`
			? unknown
			: Inside extends `[${infer Optional}`
				? { [Name in NameOf<Optional>]?: string }
				: { [Name in NameOf<Inside>]: string }) &
			Declared<Later>
	: unknown;

/** The parameters of a route id: `RouteParams<'/[[lang]]/[slug]'>` is `{ lang?: string; slug: string }`. */
export type RouteParams<Id extends string> = { [Name in keyof Declared<Id>]: Declared<Id>[Name] };
