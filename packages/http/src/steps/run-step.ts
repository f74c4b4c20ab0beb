import { aroundOf } from '../request/event.js';
import type { RequestEvent } from '../types.js';
import type { Step } from './step.js';

/** Runs a piece of the app's code inside the event's `around`, if it has one. */
export function runStep<T>(event: RequestEvent, step: Step, run: () => T): T {
	const around = aroundOf(event);
	return around ? around(event, run, step) : run();
}
