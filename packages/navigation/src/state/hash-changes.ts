/** Who is changing the hash: a link that adds or replaces a history entry, or the router itself. */
export type HashChange = 'push' | 'replace' | 'own';

/** Remembers why the hash is about to change. The `popstate` event that follows does not say. */
export class HashChanges {
	#expected: HashChange | undefined;

	get expected(): HashChange | undefined {
		return this.#expected;
	}

	/** Says why the next change comes. `undefined` means that no change is expected. */
	expect(change: HashChange | undefined): void {
		this.#expected = change;
	}

	/** Runs code that changes `location`. The browser fires `popstate` at once, and the router ignores it. */
	ignoreDuring(changeLocation: () => void): void {
		this.#expected = 'own';
		changeLocation();
		this.#expected = undefined;
	}
}
