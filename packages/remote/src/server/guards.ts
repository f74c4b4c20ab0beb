import type { Caller } from './state.js';

/**
 * Runs code once the guards of a function's module have let the request through, and otherwise rejects with
 * their refusal. With no guards it runs at once, so that the event is known where there is no AsyncLocalStorage.
 */
export function afterGuards<T>(
	{ id }: { id?: string },
	{ event, state, isGuard }: Caller,
	code: () => Promise<T>
): Promise<T> {
	if (!id || isGuard) return code();
	const module = id.slice(0, id.indexOf('/'));
	const passing = state.guards?.check(event, module);
	return passing ? passing.then(code) : code();
}
