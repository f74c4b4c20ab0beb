import type { Hydration, Revive } from '@kitlib/load';
import { revivePageData } from '@kitlib/load/client';
import { createNavigation, type RouterOptions } from '@kitlib/navigation';
import { embedded, hashRouting, pollInterval, serverResolution } from '@kitlib/svelte/settings';
import { DEV } from 'esm-env';
import { hydrate, mount, tick } from 'svelte';
import { base, pageGlobal } from '../prefixes.js';
import Root from '../Root.svelte';
import { running } from '../running.js';
import type { ClientApp, ClientNode } from './app.js';
import { matchInBrowser, matchOnServer } from './routes.js';
import { publish, state } from './state.svelte.js';
import { checkVersion, pollVersion } from './version.js';

function documentEnded(): Promise<unknown> {
	return new Promise((resolve) => {
		if (document.readyState === 'loading') addEventListener('DOMContentLoaded', resolve);
		else resolve(undefined);
	});
}

function createRenderer(
	target: HTMLElement,
	drawnByServer: boolean
): Pick<RouterOptions, 'render' | 'snapshots'> {
	let root: Pick<RouterOptions, 'snapshots'> | undefined;
	const view = {
		get levels() {
			return state.levels;
		},
		get form() {
			return state.formHidden ? null : state.form;
		},
		get params() {
			return state.params;
		}
	};
	return {
		snapshots: () => root?.snapshots?.() ?? [],
		async render({ page, levels }, hydrating) {
			state.levels = levels;
			publish('page', page);
			if (!root) {
				if (drawnByServer && !hydrating) target.textContent = '';
				const options = { target, props: { view }, intro: false };
				root = (hydrating ? hydrate(Root, options) : mount(Root, options)) as object;
				// By now Vite has added its own copy of each style, which it keeps up to date.
				if (DEV) document.querySelector('style[data-sveltekit]')?.remove();
			}
			await tick();
		}
	};
}

/** Starts an app in `target`. `revive` gives what the server knew, if it rendered the page. */
export async function start(
	app: ClientApp,
	target: HTMLElement,
	revive?: Revive<Hydration>
): Promise<void> {
	const { init, handleError, transport } = app.hooks;
	running.transport = transport;
	await init?.();
	const hydration =
		revive &&
		revivePageData(revive, { transport, chunks: pageGlobal().chunks, ended: documentEnded() });

	const loaded: ClientNode[] = [];
	const node = async (index: number): Promise<ClientNode> =>
		(loaded[index] ??= await app.nodes[index]!());
	const router = (running.router = createNavigation({
		...createRenderer(target, !!hydration),
		match: serverResolution ? matchOnServer(app, hydration?.resolved) : matchInBrowser(app),
		node,
		hasServerLoad: (index) => app.serverLoads.includes(index),
		onNavigating: (navigation) => publish('navigating', navigation),
		isOutdated: checkVersion,
		handleError,
		transport,
		base,
		hash: hashRouting,
		container: embedded ? target : undefined
	}));
	running.match = (url) => router.match(url);

	// Fetched now, so that an error can be shown when the network has gone.
	node(1).catch(() => {});
	if (pollInterval) pollVersion(pollInterval);
	await router.start(hydration);
}
