const INDEX = 'sveltekit:history';

type Method = 'pushState' | 'replaceState';

/**
 * Whether the router made this call. It looks at the arguments and not at the stack, because a
 * monitoring library that wraps these methods would look like the caller.
 */
function isRoutersCall(method: Method, data: unknown, url: unknown): boolean {
	const index = (data as Record<string, unknown> | null)?.[INDEX];
	if (index === undefined) return false;
	if (method === 'pushState') return index !== history.state?.[INDEX];
	return data !== history.state || url == null || `${url}` === location.href;
}

/** Warns, once, when code other than the router changes the history. */
export function warnOfDirectHistory(): void {
	let warned = false;
	for (const method of ['pushState', 'replaceState'] as const) {
		const original = history[method];
		history[method] = function (...args) {
			const [data, , url] = args;
			if (!warned && !isRoutersCall(method, data, url)) {
				warned = true;
				console.warn(
					`Avoid calling \`history.${method}(...)\`: the router is not told, so \`page.state\` and Back may go wrong. ` +
						`Import \`${method}\` from \`$app/navigation\` instead.`
				);
			}
			return original.apply(this, args);
		};
	}
}
