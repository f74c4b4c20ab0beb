import type { MaybePromise } from '@kitlib/http';
import type { RouterOptions, View } from '@kitlib/navigation';
import { DEV } from 'esm-env';
import { hydrate, mount, tick, type Component } from 'svelte';
import { page as shown } from '../app/state.js';
import Root from '../Root.svelte';
import { publish, state } from './state.svelte.js';

/** How the browser renders pages. A `ClientFeature` may replace any member but `render` and `snapshots`. */
export interface Renderer extends Pick<RouterOptions, 'render' | 'snapshots'> {
	Root: Component;
	/** The only prop of `Root`. */
	view: Pick<View, 'levels'> & Pick<View['page'], 'form' | 'params'>;
	transformError?: (error: unknown) => unknown;
	/** Changes what components read. */
	show(view: View): void;
	/** Resolves once the changes are on the screen. */
	drawn(): MaybePromise<unknown>;
}

/** Makes the renderer of an app in `target`. */
export function createRenderer(target: HTMLElement, renderedByServer: boolean): Renderer {
	let root: Pick<RouterOptions, 'snapshots'> | undefined;
	const renderer: Renderer = {
		Root,
		view: {
			get levels() {
				return state.levels;
			},
			get form() {
				return state.formHidden ? null : state.form;
			},
			get params() {
				return shown.params;
			}
		},
		show({ page, levels }) {
			state.levels = levels;
			publish({ page });
		},
		drawn: tick,
		snapshots: () => root?.snapshots?.() ?? [],
		async render(next, hydrating) {
			renderer.show(next);
			if (!root) {
				// A component may call `replaceState` while it mounts. That calls `render` again, which must not mount twice.
				root = {};
				if (renderedByServer && !hydrating) target.textContent = '';
				const { view, transformError } = renderer;
				root = (hydrating ? hydrate : mount)(renderer.Root, {
					target,
					props: { view },
					intro: false,
					transformError
				});
				// By now Vite has added its own copy of each style, so the server's copy can go.
				if (DEV) document.querySelector('style[data-sveltekit]')?.remove();
			}
			await renderer.drawn();
		}
	};
	return renderer;
}
