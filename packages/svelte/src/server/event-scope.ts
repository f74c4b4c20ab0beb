import type { Around, RequestEvent } from '@kitlib/http';
import type { AsyncLocalStorage } from 'node:async_hooks';

let storage: AsyncLocalStorage<RequestEvent> | undefined;
/** Where there is no `AsyncLocalStorage`, the event is known until the first `await`. */
let synchronous: RequestEvent | undefined;

/** The event of the code that is running, if it is known. */
export function currentEvent(): RequestEvent | undefined {
	return storage ? storage.getStore() : synchronous;
}

/** Makes the function that lets {@link currentEvent} see each step's event. */
export async function trackEvents(): Promise<Around> {
	try {
		// Not a literal, so that bundlers for runtimes without it leave it alone.
		const name = 'node:async_hooks';
		const hooks: typeof import('node:async_hooks') = await import(/* @vite-ignore */ `${name}`);
		const found = (storage ??= new hooks.AsyncLocalStorage());
		return (event, run) => found.run(event, run);
	} catch {
		return (event, run) => {
			const outer = synchronous;
			synchronous = event;
			try {
				return run();
			} finally {
				synchronous = outer;
			}
		};
	}
}
