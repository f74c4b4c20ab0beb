import { HttpError, isRedirect, statusOf, type MaybePromise } from '@kitlib/http';
import type { Rendered, RenderInput } from '@kitlib/server';
import Root from '../../CatchingRoot.svelte';
import type { ServerFeature } from '../manifest.js';
import { renderPage } from '../render.js';

async function renderCatching(input: RenderInput, async: boolean): Promise<Rendered> {
	const statuses = new Map<unknown, number>();
	let failed: { level: number; error: App.Error } | undefined;

	async function describe(error: unknown): Promise<App.Error> {
		const shown = { ...(await input.describeError(error)) };
		statuses.set(shown, statusOf(error));
		return shown;
	}

	function render(transform: (error: unknown) => unknown): MaybePromise<Rendered> {
		failed = undefined;
		return renderPage(input, async, {
			Root,
			view: {
				error: input.page.error ?? undefined,
				fail(level: number, error: App.Error) {
					// The outermost failure decides which error page is shown.
					if (!failed || level <= failed.level) failed = { level, error };
				}
			},
			transformError(error) {
				if (isRedirect(error)) throw error;
				return transform(error);
			}
		});
	}

	// `handleError` may be async, and a synchronous render cannot wait for it. So that kind renders a second time, with the results.
	const thrown: unknown[] = [];
	let rendered = await render(async ? describe : (error) => (thrown.push(error), { message: '' }));
	if (thrown.length > 0) {
		const described = await Promise.all(thrown.map(describe));
		rendered = await render(() => described.shift() ?? { message: 'Internal Error' });
	}
	if (!failed) return rendered;
	return {
		...rendered,
		failure: {
			level: failed.level,
			error: new HttpError(statuses.get(failed.error) ?? 500, failed.error)
		}
	};
}

/** Shows what a component throws on the nearest error page, or in the app's own boundary. */
export const feature =
	(async: boolean): ServerFeature =>
	(app) => {
		app.render = (input) => renderCatching(input, async);
	};
