import { describeError } from '@kitlib/hooks';
import { Redirect, statusOf } from '@kitlib/http';
import * as parts from '@kitlib/navigation/parts';
import { createRemoteClient, type RemoteClient, type RemoteHost } from '@kitlib/remote/client';
import { appDir } from '@kitlib/svelte/settings';
import { DEV } from 'esm-env';
import { untrack } from 'svelte';
import { createAttachmentKey } from 'svelte/attachments';
import { createSubscriber } from 'svelte/reactivity';
import { base, pageGlobal } from '../prefixes.js';
import { routerFor } from '../router-for.js';
import { running } from '../running.js';
import { latest, state } from './state.svelte.js';

/** The URL that the running code sees, which for a page that is drawn ahead of time is that page's. */
function seenUrl(): URL | undefined {
	return latest.page && untrack(() => state.url);
}

const isLoading = (): boolean => !!running.router && parts.isLoading(running.router);

const host: RemoteHost = {
	path: `${base}/${appDir}/remote`,
	get version() {
		return DEV ? undefined : running.version;
	},
	createSubscriber,
	attachmentKey: createAttachmentKey(),
	onOwnerEnd(end) {
		try {
			$effect.pre(() => end);
			return true;
		} catch {
			// Svelte has no other way to ask whether an effect may be made here.
			return false;
		}
	},
	get transport() {
		return running.transport;
	},
	get seeds() {
		return pageGlobal().remote as RemoteHost['seeds'];
	},
	set seeds(seeds) {
		pageGlobal().remote = seeds;
	},
	pageUrl: () => latest.navigating?.to?.url ?? seenUrl() ?? location,
	isLoading: () => !!latest.navigating || isLoading(),
	redirector() {
		const shown = seenUrl() === latest.page?.url || running.previewShown;
		const inLoad = !$effect.tracking() && isLoading();
		return async (location) => {
			// The router follows a load's redirect, or keeps it if it was only preloading.
			if (inLoad) throw new Redirect(307, location);
			// A page that redirects as it is drawn must not stay in the history.
			if (await (shown ?? true))
				await parts.redirect(routerFor('goto'), location, {
					replaceState: !!latest.navigating || !latest.page
				});
		};
	},
	redirect: (location, options) => parts.redirect(routerFor('goto'), location, options),
	invalidateAll: () => parts.invalidate(routerFor('invalidateAll'), undefined, { keepState: true }),
	async showError(error) {
		const { url, params, route } = latest.page!;
		await parts.showError(
			routerFor('submit'),
			await describeError(error, { url, params, route }, running.handleError),
			statusOf(error)
		);
	}
};

/** What the browser's copy of each `.remote.js` file is made with. */
export const remote: RemoteClient = (running.remote = createRemoteClient(host));
