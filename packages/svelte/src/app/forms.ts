import type { ActionResult } from '@kitlib/form-actions';
import * as forms from '@kitlib/form-actions/client';
import type { GotoOptions } from '@kitlib/navigation';
import * as parts from '@kitlib/navigation/parts';
import { DEV } from 'esm-env';
import { state } from '../client/state.svelte.js';
import { routerFor } from '../router-for.js';
import { running } from '../running.js';
import { createFormReset } from './form-reset.js';

type Data = Record<string, unknown> | undefined;

/** Reads the text of an action's response. */
export function deserialize<Success extends Data, Failure extends Data>(
	text: string
): ActionResult<Success, Failure> {
	return forms.deserialize(text, running.transport);
}

/** Shows an action's result: it sets `form` and the status, follows a redirect, or shows the error page. */
export async function applyAction<Success extends Data, Failure extends Data>(
	result: ActionResult<Success, Failure>
): Promise<void> {
	return showResult(result);
}

async function showResult(result: ActionResult, options?: GotoOptions): Promise<void> {
	const router = routerFor('applyAction');
	if (result.type === 'error' || result.type === 'redirect')
		return parts.applyAction(router, result, options);
	// The `form` prop is null for one render, so that inputs which show it are filled again after a reset.
	state.formHidden = true;
	await parts.applyAction(router, result, options);
	state.formHidden = false;
	await router.currentPage.update({});
}

/** `use:enhance` submits a POST form without a page load. `submit` may change or take over each step. */
export function enhance<Success extends Data, Failure extends Data>(
	form: HTMLFormElement,
	submit?: forms.SubmitFunction<Success, Failure>
): { destroy(): void } {
	if (DEV && forms.submissionSetting(form, null, 'method').toLowerCase() !== 'post') {
		throw new Error('This <form> has use:enhance but does not post. Add method="POST" to it.');
	}
	return forms.enhance(form, submit, {
		applyAction: (result) => showResult(result, parts.navigationOptions(form)),
		reset: createFormReset(form),
		onAnswer: () => running.router?.forgetFetched(),
		pageUrl: () => running.router?.page?.url,
		invalidateAll: () => parts.invalidate(routerFor('invalidateAll')),
		shownUrl: () => running.router && parts.shownUrl(running.router),
		transport: running.transport
	});
}
