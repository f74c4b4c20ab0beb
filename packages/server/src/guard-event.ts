import { copyEvent, type RequestEvent } from '@kitlib/http';

/** Where a guard is told that a request is going. */
export type Place = Pick<RequestEvent, 'route' | 'url' | 'params'>;

/** A place in a form that can be compared. */
export type PlaceText = Record<keyof Place, string>;

const PARTS = ['route', 'url', 'params'] as const;
const OWNER = /* @__PURE__ */ Symbol.for('kitlib.guard-event');

/** The text of each part of a place. */
export function placeText({ route, url, params }: Place): PlaceText {
	return { route: `${route.id}`, url: url.href, params: JSON.stringify(params) };
}

/** Whether this is the event of guards that have not yet let their request through or refused it. */
export function isDeciding(event: RequestEvent): boolean {
	return (event as { [OWNER]?: GuardEvent })[OWNER]?.deciding === true;
}

/** The event that guards are given for a place. It notes which parts of the place they read. */
export class GuardEvent {
	readonly event: RequestEvent;
	/** The parts of the place that have been read. The guards' answer can depend on no other. */
	readonly read: Partial<PlaceText> = {};
	deciding = true;
	readonly #original: RequestEvent;
	readonly #place: Place;

	constructor(original: RequestEvent, place: Place) {
		this.#original = original;
		this.#place = place;
		this.event = Object.assign(copyEvent(original), { [OWNER]: this });
		const text = placeText(place);
		for (const part of PARTS) {
			let value = place[part];
			Object.defineProperty(this.event, part, {
				get: () => {
					this.read[part] = text[part];
					return value;
				},
				set: (replacement) => {
					value = replacement;
				}
			});
		}
	}

	/** Ends the guards' turn. It gives the event that they handed on, with the request's own place again. */
	finish(handedOn: RequestEvent): RequestEvent {
		this.deciding = false;
		const event = copyEvent(handedOn);
		for (const part of PARTS) {
			if (event[part] === this.#place[part]) Object.assign(event, { [part]: this.#original[part] });
		}
		return event;
	}
}
