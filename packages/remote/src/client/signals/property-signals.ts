import type { RemoteHost } from '../host.js';
import { createSignal, type Signal } from './signal.js';

/** Readers have seen different values of a property, so any next value counts as a change. */
const MIXED = /* @__PURE__ */ Symbol();

interface Property {
	signal: Signal;
	get: () => unknown;
	/** The value that the readers last saw. */
	seen: unknown;
}

/** Gives each property of an object its own signal, so that a reader reruns only when what it read has changed. */
export class PropertySignals {
	readonly #host: RemoteHost;
	readonly #onReadersChange: (() => void) | undefined;
	readonly #properties = new Map<string, Property>();

	/** `onReadersChange` is called when a property gets its first reader or loses its last one. */
	constructor(host: RemoteHost, onReadersChange?: () => void) {
		this.#host = host;
		this.#onReadersChange = onReadersChange;
	}

	get hasReaders(): boolean {
		return [...this.#properties.values()].some(({ signal }) => signal.hasReaders);
	}

	/** Returns a property's value, and makes the running effect a reader of it. */
	read<T>(name: string, get: () => T): T {
		const value = get();
		const property = this.#properties.get(name) ?? {
			signal: createSignal(this.#host, this.#onReadersChange),
			get,
			seen: value
		};
		this.#properties.set(name, property);
		if (!property.signal.hasReaders) property.seen = value;
		else if (!Object.is(property.seen, value)) property.seen = MIXED;
		property.signal.read();
		return value;
	}

	/** Reruns the readers of each property that has changed. */
	changed(): void {
		for (const property of this.#properties.values()) {
			const value = property.get();
			if (Object.is(value, property.seen)) continue;
			property.seen = value;
			property.signal.changed();
		}
	}
}
