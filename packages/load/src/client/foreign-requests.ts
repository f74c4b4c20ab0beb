/** Finds the requests that were not made by a load, such as a POST by `window.fetch`. */
export interface ForeignRequests {
	/** Says that a load is about to ask for this URL. */
	expect(href: string): void;
	/** The URLs that other code has asked for since the last call. */
	take(): string[];
}

/** Watches the page's requests to some URLs. It uses the Resource Timing API, so `fetch` need not be patched. */
export function watchForeignRequests(watched: string[]): ForeignRequests {
	const expected: string[] = [];
	const foreign = new Set<string>();

	function note(entries: PerformanceEntry[]): void {
		for (const { name } of entries) {
			const place = expected.indexOf(name);
			if (place >= 0) expected.splice(place, 1);
			else if (watched.includes(name)) foreign.add(name);
		}
	}

	const observer = new PerformanceObserver((list) => note(list.getEntries()));
	if (watched.length > 0) observer.observe({ type: 'resource' });
	return {
		expect(href) {
			if (watched.includes(href)) expected.push(href);
		},
		take() {
			note(observer.takeRecords());
			const taken = [...foreign];
			foreign.clear();
			return taken;
		}
	};
}
