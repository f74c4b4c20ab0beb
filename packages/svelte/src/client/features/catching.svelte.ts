import { describeError } from '@kitlib/hooks';
import { isRedirect, statusOf } from '@kitlib/http';
import * as parts from '@kitlib/navigation/parts';
import Root from '../../CatchingRoot.svelte';
import { routerFor } from '../../router-for.js';
import type { ClientFeature } from '../app.js';
import { state } from '../state.svelte.js';

/** Shows what a component throws on the nearest error page, or in the app's own boundary. */
export const feature: ClientFeature = (renderer, { handleError }) => {
	const { show } = renderer;
	const statuses = new WeakMap<object, number>();
	const failed = new Set<number>();
	let attempts: Record<number, number> = $state.raw({});

	function fail(depth: number, error: App.Error): undefined {
		failed.add(depth);
		if (statuses.has(error))
			queueMicrotask(() =>
				parts.showError(routerFor('showError'), error, statuses.get(error), depth)
			);
	}

	renderer.Root = Root;
	Object.defineProperties(renderer.view, {
		attempts: { get: () => attempts },
		error: { get: () => state.error ?? undefined },
		fail: { value: fail }
	});
	renderer.transformError = async (error) => {
		if (isRedirect(error)) {
			void parts.redirect(routerFor('redirect'), error.location, { replaceState: true });
			return { message: '' };
		}
		const { url, params, route } = state;
		const shown = { ...(await describeError(error, { url, params, route }, handleError)) };
		statuses.set(shown, statusOf(error));
		return shown;
	};
	renderer.show = (view) => {
		// A boundary that has failed does not recover, so the next page gets a new one.
		if (view.levels !== state.levels) {
			for (const depth of failed) attempts = { ...attempts, [depth]: (attempts[depth] ?? 0) + 1 };
			failed.clear();
		}
		show(view);
	};
};
