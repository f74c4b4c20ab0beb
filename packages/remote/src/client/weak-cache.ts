/** Objects by key. Each stays only for as long as other code holds a reference to it. */
export class WeakCache<T extends object> {
	#references = new Map<string, WeakRef<T>>();
	#registry = new FinalizationRegistry<string>((key) => {
		// A newer object may have taken the key.
		if (!this.get(key)) this.#references.delete(key);
	});

	get(key: string): T | undefined {
		return this.#references.get(key)?.deref();
	}

	add(key: string, value: T): T {
		this.#references.set(key, new WeakRef(value));
		this.#registry.register(value, key);
		return value;
	}

	all(): T[] {
		return [...this.#references.values()].flatMap((reference) => reference.deref() ?? []);
	}
}
