import { slotsOf, type RequestEvent } from '@kitlib/http';
import {
	LOCATION_PARTS,
	locationText,
	type LocationText,
	type RouteLocation
} from './guard-event.js';
import { isPrivateGuard } from './load-guards.js';
import type { LoadedGuard } from './types.js';

const RECORD = /* @__PURE__ */ Symbol.for('kitlib.guard-record');

/** Remembers which guards have let one request through, so that none is asked the same thing twice. */
export class GuardRecord {
	readonly #passes: Array<{ guard: LoadedGuard; read: Partial<LocationText> }> = [];
	readonly #waiting = new Map<string, Promise<void>>();
	#last: Promise<unknown> = Promise.resolve();

	/** The record of an event's request, if it has one. */
	static find(event: RequestEvent): GuardRecord | undefined {
		return slotsOf(event).get(RECORD) as GuardRecord | undefined;
	}

	/** The record of an event's request. The first call makes it. */
	static of(event: RequestEvent): GuardRecord {
		const record = GuardRecord.find(event) ?? new GuardRecord();
		slotsOf(event).set(RECORD, record);
		return record;
	}

	/** Notes that guards let the request through, and which parts of its location they read. */
	add(guards: LoadedGuard[], read: Partial<LocationText>): void {
		for (const guard of guards) this.#passes.push({ guard, read: { ...read } });
	}

	/** Whether the request has passed a guard whose content is private. */
	get isPrivate(): boolean {
		return this.#passes.some(({ guard }) => isPrivateGuard(guard));
	}

	/** Whether a guard has let the request through to any location. */
	has({ handle }: LoadedGuard): boolean {
		return this.#passes.some(({ guard }) => guard.handle === handle);
	}

	/** The guards that must still be asked. An earlier answer counts if all that the guard read is the same here. */
	undecided(guards: LoadedGuard[], location: RouteLocation): LoadedGuard[] {
		const text = locationText(location);
		const valid = this.#passes.filter(({ read }) =>
			LOCATION_PARTS.every((part) => read[part] === undefined || read[part] === text[part])
		);
		return guards.filter(({ handle }) => !valid.some(({ guard }) => guard.handle === handle));
	}

	/** Runs checks one at a time, so that each sees the last one's result. Callers with the same location share one. */
	enqueue(location: RouteLocation, check: () => Promise<void>): Promise<void> {
		const key = JSON.stringify(locationText(location));
		const waiting = this.#waiting.get(key);
		if (waiting) return waiting;
		const checked = this.#last.then(check).finally(() => this.#waiting.delete(key));
		this.#waiting.set(key, checked);
		this.#last = checked.catch(() => {});
		return checked;
	}
}
