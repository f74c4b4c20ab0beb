import { slotsOf, type RequestEvent } from '@kitlib/http';
import { placeText, type Place, type PlaceText } from './guard-event.js';
import type { LoadedGuard } from './guards.js';

const RECORD = /* @__PURE__ */ Symbol.for('kitlib.guard-record');

/** Which guards have let one request through, so that none is asked the same thing twice. */
export class GuardRecord {
	readonly #passes: Array<{ guard: LoadedGuard; read: Partial<PlaceText> }> = [];
	readonly #waiting = new Map<string, Promise<void>>();
	#last: Promise<unknown> = Promise.resolve();

	/** The record of an event's request. */
	static of(event: RequestEvent): GuardRecord {
		const slots = slotsOf(event);
		if (!slots.has(RECORD)) slots.set(RECORD, new GuardRecord());
		return slots.get(RECORD) as GuardRecord;
	}

	/** Notes that guards let the request through, having read these parts of its place. */
	add(guards: LoadedGuard[], read: Partial<PlaceText>): void {
		for (const guard of guards) this.#passes.push({ guard, read: { ...read } });
	}

	/** Whether the request has passed a guard that does not call its content public. */
	get isPrivate(): boolean {
		return this.#passes.some(({ guard }) => guard.allowPrerender !== true);
	}

	/** Whether a guard has let the request through to any place. */
	has({ handle }: LoadedGuard): boolean {
		return this.#passes.some(({ guard }) => guard.handle === handle);
	}

	/** Those of the guards that have not let the request through to this place, or to one that looked the same to them. */
	undecided(guards: LoadedGuard[], place: Place): LoadedGuard[] {
		const text = placeText(place);
		const holding = this.#passes.filter(({ read }) =>
			Object.entries(read).every(([part, value]) => text[part as keyof Place] === value)
		);
		return guards.filter(({ handle }) => !holding.some(({ guard }) => guard.handle === handle));
	}

	/** Runs checks one at a time, so that each knows of the last. Those that wait for the same place share one. */
	inTurn(place: Place, check: () => Promise<void>): Promise<void> {
		const key = JSON.stringify(placeText(place));
		const waiting = this.#waiting.get(key);
		if (waiting) return waiting;
		const turn = this.#last.then(check).finally(() => this.#waiting.delete(key));
		this.#waiting.set(key, turn);
		this.#last = turn.catch(() => {});
		return turn;
	}
}
