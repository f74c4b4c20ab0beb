/** Runs code a microtask later, in the order of the calls. */
export type InContext = <T>(code: () => T) => Promise<Awaited<T>>;

/**
 * Makes a function that runs code with the stores that every `AsyncLocalStorage` has now.
 * An async function keeps its stores across `await`, so this needs no module that a runtime may lack.
 */
export function captureAsyncContext(): InContext {
	const jobs: Array<() => void> = [];
	let wake: (() => void) | undefined;

	// This loop never ends. It is garbage collected together with the function that wakes it.
	async function runJobs(): Promise<void> {
		for (;;) {
			await new Promise<void>((resolve) => {
				wake = resolve;
			});
			while (jobs.length > 0) for (const job of jobs.splice(0)) job();
		}
	}
	void runJobs();

	return <T>(code: () => T) =>
		new Promise<Awaited<T>>((resolve, reject) => {
			jobs.push(() => {
				try {
					resolve(code() as Awaited<T>);
				} catch (error) {
					reject(error);
				}
			});
			wake?.();
		});
}
