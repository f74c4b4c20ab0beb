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

/** The page's URL as the running code sees it. In a page that is rendered ahead of time, it is that page's URL. */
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
			// In a load, the redirect is thrown. The router follows it, but not if it is only preloading.
			if (inLoad) throw new Redirect(307, location);
			// A page that redirects while it is rendered must not stay in the history.
			if (await (shown ?? true))
				await parts.redirect(routerFor('goto'), location, {
					replaceState: !!latest.navigating || !latest.page
				});
		};
	},
	redirect: (location, options) => parts.redirect(routerFor('goto'), location, options),
	invalidateAll: () => parts.invalidate(routerFor('invalidateAll'), undefined, { keepState: true }),
	async showError(error) {
		const router = routerFor('submit');
		const { url, params, route } = router.currentPage.require().view.page;
		await parts.showError(
			router,
			await describeError(error, { url, params, route }, running.handleError),
			statusOf(error)
		);
	}
};

/** The browser's version of each `.remote.js` file makes its functions with this client. */
export const remote: RemoteClient = createRemoteClient(host);
running.remote = remote;
