import type { RouterCore } from '../core.js';
import type { LoadedPage } from '../load/result.js';
import { toRenderedPage } from '../state/view.js';

/** Gives the preloaded page to the `preview` option. It does so once, and not during a navigation. */
export function previewPage(router: RouterCore, page: LoadedPage): void {
	const { options, navigations, preloads, currentPage } = router;
	if (!options.preview || navigations.phase.name !== 'idle' || preloads.newest?.preview) return;
	const preview = toRenderedPage(page, { form: null, state: {} }, currentPage.rendered);
	preloads.setPreview(preview);
	options.preview(preview.view);
}
