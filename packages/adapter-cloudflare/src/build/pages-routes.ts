/** The most rules that Cloudflare Pages accepts, and the longest rule. */
const MAX_RULES = 100;
const MAX_LENGTH = 100;

/** The `_routes.json` that lets Pages serve as many files as it can without the worker, which serves the rest. */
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
