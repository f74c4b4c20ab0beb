import type { AfterNavigate } from '@kitlib/navigation';
import { latest, state } from '../client/state.svelte.js';

/**
 * Wraps an `afterNavigate` callback, so that it is not called for the navigation that removes its
 * component. A component with an outro transition stays mounted until the transition ends. Svelte
 * no longer runs its effects, and that is how it is recognised.
 */
export function whileShown(
	callback: (navigation: AfterNavigate) => void
): (navigation: AfterNavigate) => void {
	let renderedIn: unknown;
	$effect(() => {
		// Each navigation renders a new list of levels.
		if (state.levels) renderedIn = latest.navigating;
	});
	return (navigation) => {
		const isFirst = !navigation.from;
		if (isFirst || renderedIn === navigation) callback(navigation);
	};
}
