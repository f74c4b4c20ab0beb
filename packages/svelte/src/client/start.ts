import type { Hydration, Revive } from '@kitlib/load';
import { revivePageData } from '@kitlib/load/client';
import type { RouterOptions } from '@kitlib/navigation';
import { BY_HASH, BY_PATH, start as startRouter, RouterCore } from '@kitlib/navigation/parts';
import { embedded, hashRouting, pollInterval, serverResolution } from '@kitlib/svelte/settings';
import { base, pageGlobal } from '../prefixes.js';
import { running } from '../running.js';
import type { ClientApp, ClientNode } from './app.js';
import { loaders } from './loaders.js';
import { pinRelativeUrls } from './pin-urls.js';
import { createRenderer } from './renderer.js';
import { matchInBrowser, matchOnServer } from './routes.js';
import { publish } from './state.svelte.js';
import { checkVersion, pollVersion } from './version.js';

function documentEnded(): Promise<unknown> {
	return new Promise((resolve) => {
		if (document.readyState === 'loading') addEventListener('DOMContentLoaded', resolve);
		else resolve(undefined);
	});
}

/** Starts an app in `target`. `revive` gives the server's data, if the server rendered the page. */
export async function start(
	app: ClientApp,
	target: HTMLElement,
	revive?: Revive<Hydration>
): Promise<void> {
	const { init, handleError, transport } = app.hooks;
	running.transport = transport;
	running.version = app.version;
	// An embedded app leaves the document around it alone, and hash routing never changes the path.
	if (!embedded && !hashRouting) pinRelativeUrls(target);
	await init?.();
	const hydration =
		revive &&
		revivePageData(revive, { transport, chunks: pageGlobal().chunks, ended: documentEnded() });

	const loaded: ClientNode[] = [];
	async function node(index: number): Promise<ClientNode> {
		const load = app.nodes[index];
		if (!load) throw new Error(`The app has no node ${index}.`);
		loaded[index] ??= await load();
		return loaded[index];
	}
	const renderer = createRenderer(target, !!hydration);
	const options: RouterOptions = {
		...renderer,
		match: serverResolution ? matchOnServer(app, hydration?.resolved) : matchInBrowser(app),
		node,
		hasServerLoad: (index) => !!app.serverLoads[index],
		onNavigating: (navigating) => publish({ navigating }),
		isOutdated: checkVersion,
		handleError,
		transport,
		base,
		hash: hashRouting,
		container: embedded ? target : undefined
	};
	for (const feature of app.features ?? []) feature(renderer, options);
	const router = new RouterCore(options, loaders, hashRouting ? BY_HASH : BY_PATH);
	running.router = router;

	// The root error page is fetched now, so that an error can be shown even if the network goes down.
	node(1).catch(() => {});
	if (pollInterval) pollVersion(pollInterval);
	await startRouter(router, hydration);
}
