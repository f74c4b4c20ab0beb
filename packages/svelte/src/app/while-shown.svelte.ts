import type { AfterNavigate } from '@kitlib/navigation';
import { latest, state } from '../client/state.svelte.js';

/**
 * Keeps a navigation from a component that it has removed. One with an outro stays mounted until
 * that ends, but Svelte no longer runs its effects, and that tells it from those that remain.
 */
export function whileShown(
	callback: (navigation: AfterNavigate) => void
): (navigation: AfterNavigate) => void {
	let drawnIn: unknown;
	$effect(() => {
		// Each navigation draws a new list of levels.
		if (state.levels) drawnIn = latest.navigating;
	});
	return (navigation) => {
		const isFirst = !navigation.from;
		if (isFirst || drawnIn === navigation) callback(navigation);
	};
}
