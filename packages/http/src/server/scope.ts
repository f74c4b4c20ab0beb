import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Around, Step } from '../steps/step.js';
import type { RequestEvent } from '../types.js';

/** The innermost step that is running, and its event. */
export interface Scope {
	event: RequestEvent;
	step: Step;
}

type Storage = Pick<AsyncLocalStorage<Scope>, 'getStore' | 'run'>;

// The storage is kept on the global object, so that two copies of this package see the same request.
const STORAGE = /* @__PURE__ */ Symbol.for('kitlib.scope');
const holder = globalThis as { [STORAGE]?: Storage };

/** Where there is no `AsyncLocalStorage`, the scope is known until the first `await`. */
function synchronousStorage(): Storage {
	let current: Scope | undefined;
	return {
		getStore: () => current,
		run<T>(scope: Scope, code: () => T): T {
			const outer = current;
			current = scope;
			try {
				return code();
			} finally {
				current = outer;
			}
		}
	};
}

async function createStorage(): Promise<Storage> {
	try {
		// The name is in a variable, so that a bundler for a runtime without this module does not try to resolve it.
		const name = 'node:async_hooks';
		const hooks: typeof import('node:async_hooks') = await import(/* @vite-ignore */ `${name}`);
		return new hooks.AsyncLocalStorage();
	} catch {
		return synchronousStorage();
	}
}

/** The scope of the code that is running, if its event has the `around` of {@link trackEvents}. */
export function currentScope(): Scope | undefined {
	return holder[STORAGE]?.getStore();
}

/** Makes the `around` that lets {@link currentScope} see each step. */
export async function trackEvents(): Promise<Around> {
	const made = holder[STORAGE] ?? (await createStorage());
	// Another call may have set it during the `await`.
	const storage = holder[STORAGE] ?? made;
	holder[STORAGE] = storage;
	return (event, run, step) => storage.run({ event, step }, run);
}
