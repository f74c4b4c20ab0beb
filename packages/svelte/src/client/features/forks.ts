import type { View } from '@kitlib/navigation';
import { previewPage } from '@kitlib/navigation/parts';
import { fork, type Fork } from 'svelte';
import { running } from '../../running.js';
import type { ClientFeature } from '../app.js';
import { loaders } from '../loaders.js';
import { state } from '../state.svelte.js';

/** How long, in milliseconds, a preloaded page is kept if nobody navigates to it. */
const LIFETIME = 30_000;

/** Renders a preloaded page off the screen, so that what its components `await` starts to load early. */
export const feature: ClientFeature = (renderer, options) => {
	const { show } = renderer;
	let open:
		| { view: View; fork: Fork; timer: ReturnType<typeof setTimeout>; settle(shown: boolean): void }
		| undefined;

	function close(shown: boolean): void {
		const closing = open;
		open = undefined;
		if (!closing) return;
		clearTimeout(closing.timer);
		if (shown) void closing.fork.commit();
		else closing.fork.discard();
		closing.settle(shown);
	}

	loaders.previewPage = previewPage;
	options.preview = (view) => {
		close(false);
		let settle: (shown: boolean) => void = () => {};
		running.previewShown = new Promise((resolve) => {
			settle = resolve;
		});
		try {
			const made = fork(() => void Object.assign(state, view.page, { levels: view.levels }));
			open = { view, fork: made, settle, timer: setTimeout(close, LIFETIME, false) };
		} catch {
			// A preload is only a guess. A real navigation will meet the same error, and show it.
			settle(false);
		}
	};
	renderer.show = (view) => {
		close(open?.view.page.url === view.page.url);
		show(view);
	};
};
