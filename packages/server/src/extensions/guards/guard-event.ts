import { copyEvent, type RequestEvent } from '@kitlib/http';

/** Where a guard is told that a request is going. For a remote function, that is the function's folder. */
export type RouteLocation = Pick<RequestEvent, 'route' | 'url' | 'params'>;

/** A location as strings, which can be compared. */
export type LocationText = Record<keyof RouteLocation, string>;

/** The parts of a location. */
export const LOCATION_PARTS = ['route', 'url', 'params'] as const;
const OWNER = /* @__PURE__ */ Symbol.for('kitlib.guard-event');

/** The text of each part of a location. */
export function locationText({ route, url, params }: RouteLocation): LocationText {
	return { route: `${route.id}`, url: url.href, params: JSON.stringify(params) };
}

/** Whether this is the event of guards that have not yet let their request through or refused it. */
export function isDeciding(event: RequestEvent & { [OWNER]?: GuardEvent }): boolean {
	return event[OWNER]?.deciding === true;
}

/** The event that guards get for a location. It notes which parts of the location they read. */
export class GuardEvent {
	readonly event: RequestEvent;
	/** The parts of the location that have been read. The guards' answer cannot depend on any other part. */
	readonly read: Partial<LocationText> = {};
	deciding = true;
	readonly #original: RequestEvent;
	readonly #location: RouteLocation;
	readonly #text: LocationText;
	/** What the guards get when they read a part. They may replace it. */
	readonly #given: RouteLocation;

	constructor(original: RequestEvent, location: RouteLocation) {
		this.#original = original;
		this.#location = location;
		this.event = Object.assign(copyEvent(original), { [OWNER]: this });
		this.#text = locationText(location);
		this.#given = { route: location.route, url: location.url, params: location.params };
		for (const [part, accessor] of GuardEvent.#accessors)
			Object.defineProperty(this.event, part, accessor);
	}

	/** All events share these. V8 treats an accessor as long-lived, so one of its own would keep a request in memory. */
	static readonly #accessors = LOCATION_PARTS.map((part): [string, PropertyDescriptor] => [
		part,
		{
			get(this: { [OWNER]: GuardEvent }) {
				const owner = this[OWNER];
				owner.read[part] = owner.#text[part];
				return owner.#given[part];
			},
			set(this: { [OWNER]: GuardEvent }, replacement: unknown) {
				Object.assign(this[OWNER].#given, { [part]: replacement });
			}
		}
	]);

	/** Marks the guards as done. It gives the event that they handed on, with the request's own location again. */
	finish(handedOn: RequestEvent): RequestEvent {
		this.deciding = false;
		const event = copyEvent(handedOn);
		for (const part of LOCATION_PARTS) {
			if (event[part] === this.#location[part])
				Object.assign(event, { [part]: this.#original[part] });
		}
		return event;
	}
}
