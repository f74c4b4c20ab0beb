/** How a step ended. */
export type Ending = { failed: false; value: unknown } | { failed: true; value: unknown };

/** Runs a step, and calls `done` before anyone else sees its result. A step that is synchronous stays so. */
export function settle<T>(run: () => T, done: (ending: Ending) => void): T {
	function succeed<Value>(value: Value): Value {
		done({ failed: false, value });
		return value;
	}
	function fail(value: unknown): never {
		done({ failed: true, value });
		throw value;
	}
	let result: T;
	try {
		result = run();
	} catch (error) {
		return fail(error);
	}
	const waits = typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
	return waits ? (Promise.resolve(result).then(succeed, fail) as T) : succeed(result);
}
