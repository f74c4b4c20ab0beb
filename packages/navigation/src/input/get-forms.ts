import {
	submissionData,
	submissionSetting,
	submissionUrl,
	toSearchParams
} from '@kitlib/form-actions/client';
import type { RouterCore } from '../core.js';
import { navigate } from '../navigate.js';
import { intentOptions, targetsSelf, wantsReload } from './link-options.js';

function onSubmit(router: RouterCore, event: SubmitEvent): void {
	const { window } = router;
	const form = event.target as HTMLFormElement;
	const { submitter } = event;
	const method = submissionSetting(form, submitter, 'method').toLowerCase();
	if (event.defaultPrevented || method === 'post' || method === 'dialog') return;
	const url = submissionUrl(form, submitter);
	const sameWindow = targetsSelf(submissionSetting(form, submitter, 'target'), window);
	if (!sameWindow || router.isExternal(url) || wantsReload(form)) return;

	event.preventDefault();
	url.search = toSearchParams(submissionData(form, submitter)).toString();
	void navigate(router, { type: 'form', url, event, ...intentOptions(form, url, window) });
}

/** Turns submissions of GET forms into navigations. */
export function handleGetForms(router: RouterCore, container: Element, signal?: AbortSignal): void {
	container.addEventListener('submit', (event) => onSubmit(router, event as SubmitEvent), {
		signal
	});
}
