import type { RequestEvent } from '../types.js';

/** A piece of a request's work. */
export interface Step {
	/**
	 * `request` is all of it, and `resolve` what `handle` surrounds. `remote` is a call from the browser,
	 * and `function` each run of a remote function. `stream` is what goes on after the response has begun.
	 */
	kind:
		| 'request'
		| 'handle'
		| 'resolve'
		| 'load'
		| 'action'
		| 'endpoint'
		| 'render'
		| 'fetch'
		| 'remote'
		| 'function'
		| 'hook'
		| 'stream';
	/** The name of a sequenced hook, an action or a remote function, or a method. */
	name?: string;
	/** For a load: its file, and whether it also runs in the browser. */
	file?: string;
	universal?: boolean;
	/** For a remote function: its id, and its kind or `form.post`. */
	id?: string;
	type?: string;
	/** For a fetch: where it goes, whether the app itself answers, and headers that an {@link Around} may add. */
	url?: URL;
	internal?: boolean;
	headers?: Record<string, string>;
}

/** What every step's event has. A universal load that runs alone has no more. */
export type StepEvent = Pick<RequestEvent, 'url' | 'route'>;

/** Runs around each {@link Step}, with the event that the step sees. */
export type Around<Event = RequestEvent> = <T>(event: Event, run: () => T, step: Step) => T;

/** Joins several into one. The first is outermost. */
export function joinArounds(...given: Array<Around | false | undefined>): Around | undefined {
	const [outer, ...rest] = given.filter((around) => !!around);
	const inner = outer && joinArounds(...rest);
	return inner ? (event, run, step) => outer(event, () => inner(event, run, step), step) : outer;
}
