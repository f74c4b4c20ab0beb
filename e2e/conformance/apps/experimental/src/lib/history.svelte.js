import { untrack } from 'svelte';

/** Gives each reader an effect of its own, and lists what it has seen at each run of that effect. */
export function historyOf(readers) {
	const history = {};
	for (const [name, read] of Object.entries(readers)) {
		history[name] = [];
		$effect(() => {
			const seen = JSON.stringify(read()) ?? 'null';
			untrack(() => history[name].push(JSON.parse(seen)));
		});
	}
	return history;
}
