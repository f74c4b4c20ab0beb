import type { RequestEvent } from '../types.js';

/** One piece of the work of a request, such as a hook, a load or an action. */
export interface Step {
	/**
	 * `request` is the whole request, and `resolve` is the part that `handle` wraps. `remote` is a call from
	 * the browser, and `function` is one run of a remote function. `stream` is work after the response has begun.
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

/** The members that the event of every step has. A universal load outside a request has only these. */
export type StepEvent = Pick<RequestEvent, 'url' | 'route'>;

/** Wraps each {@link Step}. It must call `run`, and return its result. */
export type Around<Event = RequestEvent> = <T>(event: Event, run: () => T, step: Step) => T;

/** Combines several {@link Around} functions into one. The first is the outermost. */
export function joinArounds(...given: Array<Around | false | undefined>): Around | undefined {
	const [outer, ...rest] = given.filter((around) => !!around);
	const inner = outer && joinArounds(...rest);
	return inner ? (event, run, step) => outer(event, () => inner(event, run, step), step) : outer;
}
