import { settled, tick } from 'svelte';
import type { ClientFeature } from '../app.js';

/** With this feature, a page counts as rendered only when everything that its components `await` has resolved. */
export const feature: ClientFeature = (renderer) => {
	renderer.drawn = () => Promise.all([settled(), tick()]);
};
