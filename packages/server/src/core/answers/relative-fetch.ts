const UNPARSED = 'Failed to parse URL from ';

/** The frames of a stack below Node's `fetch`, or nothing if it has no such frame. */
function callersOfFetch(stack: string): string[] | undefined {
	const frames = stack.split('\n');
	const index = frames.findLastIndex((frame) => /at fetch \(node:/.test(frame));
	return index < 0 ? undefined : frames.slice(index + 1);
}

/**
 * Node's error for a relative URL in the global `fetch` names neither the fix nor the caller. This
 * gives one that names both. Any other value is given back as it is.
 */
export function explainRelativeFetch(error: unknown): unknown {
	if (!(error instanceof TypeError) || !error.message.startsWith(UNPARSED)) return error;
	const url = error.message.slice(UNPARSED.length);
	const callers = error.cause instanceof Error && callersOfFetch(error.cause.stack ?? '');
	if (!callers || /^[a-z][\w+.-]*:/i.test(url)) return error;

	const explained = new TypeError(
		`Cannot use relative URL (${url}) with global fetch: a server has no page to start from. ` +
			'Use `event.fetch`, as in load({ fetch }), or a whole URL.'
	);
	explained.stack = [`TypeError: ${explained.message}`, ...callers].join('\n');
	return explained;
}
