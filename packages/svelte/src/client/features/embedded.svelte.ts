import type { View } from '@kitlib/navigation';
import type { ClientFeature } from '../app.js';
import type { Renderer } from '../renderer.js';

/** The renderer that rendered last. The shared `state` describes its page. */
let renderedLast: Renderer | undefined = $state.raw();

/** One document may start several embedded pages. Each keeps its own components and props when another is rendered. */
export const feature: ClientFeature = (renderer) => {
	const { show, view: shared } = renderer;
	let own: View | undefined = $state.raw();
	const kept = (): View | undefined => (renderedLast === renderer ? undefined : own);

	renderer.view = {
		get levels() {
			return (kept() ?? shared).levels;
		},
		get form() {
			return (kept()?.page ?? shared).form;
		},
		get params() {
			return (kept()?.page ?? shared).params;
		}
	};
	renderer.show = (view) => {
		own = view;
		renderedLast = renderer;
		show(view);
	};
};
