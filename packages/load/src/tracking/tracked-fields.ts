import { INSPECT } from './tracked-url.js';

const SOURCE = /* @__PURE__ */ Symbol();

/** The original of a tracked object, and the function to call for each read. */
interface Source {
	fields: object;
	onRead: (name: string) => void;
}

type Tracked = { [SOURCE]: Source };

/** The prototype of tracked objects. It sees reads of the fields that they lack, such as an optional parameter. */
const MISSING_FIELDS = /* @__PURE__ */ new Proxy(Object.prototype, {
	get(prototype, name, tracked) {
		const source: Source | undefined = Object.getOwnPropertyDescriptor(tracked, SOURCE)?.value;
		if (source && name === INSPECT) return () => source.fields;
		if (typeof name === 'string' && !(name in prototype)) source?.onRead(name);
		return Reflect.get(prototype, name, tracked);
	}
});

/** An app has few names of parameters, but a hook could add any. */
const MAX_ACCESSORS = 1000;

/**
 * The accessor of each field name, which all tracked objects share. V8 treats an accessor as long-lived, so
 * one that was made for each load would keep its request in memory, and halve the speed of a busy server.
 */
const accessors = /* @__PURE__ */ new Map<string, PropertyDescriptor>();

function accessorOf(name: string): PropertyDescriptor {
	if (accessors.size > MAX_ACCESSORS) accessors.clear();
	const accessor = accessors.get(name) ?? {
		enumerable: true,
		configurable: true,
		get(this: Tracked) {
			this[SOURCE].onRead(name);
			return Reflect.get(this[SOURCE].fields, name);
		},
		set(this: Tracked, value: unknown) {
			Reflect.set(this[SOURCE].fields, name, value);
		}
	};
	accessors.set(name, accessor);
	return accessor;
}

/** An object with the same fields that reports each read. Unlike a proxy, it can be cloned. */
export function trackFields<Fields extends object>(
	fields: Fields,
	onRead: (name: string) => void
): Fields {
	const source: Source = { fields, onRead };
	const tracked = Object.defineProperty(Object.create(MISSING_FIELDS), SOURCE, { value: source });
	for (const name of Object.keys(fields)) Object.defineProperty(tracked, name, accessorOf(name));
	return tracked;
}
