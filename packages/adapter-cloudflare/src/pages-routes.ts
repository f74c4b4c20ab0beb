/** Pages takes this many rules in all, each of this many characters. */
const MAX_RULES = 100;
const MAX_LENGTH = 100;

/** The `_routes.json` that keeps as many files as it can from the worker. The worker serves the others. */
export function pagesRoutes(
	appPath: string,
	paths: string[]
): { version: 1; include: string[]; exclude: string[] } {
	const hashed = `${appPath}/immutable/`;
	const rules = paths
		.filter((path) => !path.startsWith(hashed) && !path.includes('*'))
		.map(encodeURI);
	const exclude = [`${encodeURI(hashed)}*`, ...new Set(rules)].filter(
		(rule) => rule.length <= MAX_LENGTH
	);
	return { version: 1, include: ['/*'], exclude: exclude.slice(0, MAX_RULES - 1) };
}
