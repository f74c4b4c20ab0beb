import { INSPECT } from './tracked-url.js';

const SOURCE = /* @__PURE__ */ Symbol();

/** The original of a tracked object, and the function to call for each read. */
interface Source {
	fields: object;
	onRead: (name: string) => void;
}

/** The prototype of tracked objects. It sees reads of the fields that they lack, such as an optional parameter. */
const MISSING_FIELDS = /* @__PURE__ */ new Proxy(Object.prototype, {
	get(prototype, name, tracked) {
		const source: Source | undefined = Object.getOwnPropertyDescriptor(tracked, SOURCE)?.value;
		if (source && name === INSPECT) return () => source.fields;
		if (typeof name === 'string' && !(name in prototype)) source?.onRead(name);
		return Reflect.get(prototype, name, tracked);
	}
});

/** An object with the same fields that reports each read. Unlike a proxy, it can be cloned. */
export function trackFields<Fields extends object>(
	fields: Fields,
	onRead: (name: string) => void
): Fields {
	const source: Source = { fields, onRead };
	const tracked = Object.create(MISSING_FIELDS, { [SOURCE]: { value: source } });
	for (const name of Object.keys(fields)) {
		Object.defineProperty(tracked, name, {
			enumerable: true,
			configurable: true,
			get() {
				onRead(name);
				return Reflect.get(fields, name);
			},
			set: (value) => void Reflect.set(fields, name, value)
		});
	}
	return tracked;
}
