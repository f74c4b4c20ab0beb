const gates = new Map();

/** A promise that a request to /gate/NAME resolves, so that tests decide the order of events. */
export function gate(name) {
	if (!gates.has(name)) {
		const entry = {};
		entry.opened = new Promise((resolve) => (entry.open = resolve));
		gates.set(name, entry);
	}
	return gates.get(name);
}
