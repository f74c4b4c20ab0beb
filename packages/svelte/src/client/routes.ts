import type { Reroute } from '@kitlib/hooks';
import { companionPath, ROUTE_FILE } from '@kitlib/http/paths';
import type { ResolvedRoute } from '@kitlib/load';
import type { RouterOptions } from '@kitlib/navigation';
import { hasUniversalHooks } from '@kitlib/svelte/settings';
import { assets, base } from '../prefixes.js';
import { routePath } from '../route-path.js';
import type { ClientApp } from './app.js';
import { importWithFiles } from './import-with-files.js';

/** Remembers the last result of `reroute`, so that a hover and the click after it call the hook only once. */
function rerouting(
	reroute: Reroute | undefined
): (url: URL, fetcher: typeof fetch) => ReturnType<typeof routePath> {
	let last: { href: string; path: ReturnType<typeof routePath> } | undefined;
	return (url, fetcher) => {
		if (last?.href !== url.href)
			last = { href: url.href, path: routePath(url, base, reroute, fetcher) };
		return last.path.catch((error) => {
			last = undefined;
			throw error;
		});
	};
}

/** Matches URLs against the table of routes that the client was built with. */
export function matchInBrowser({
	createRouter,
	routes,
	matchers,
	hooks
}: ClientApp): RouterOptions['match'] {
	// eslint-disable-next-line @typescript-eslint/no-non-null-assertion -- It is missing only when routes are resolved on the server.
	const router = createRouter!(
		Object.entries(routes).map(([id, nodes]) => ({ id, nodes })),
		{ matchers }
	);
	const pathOf = hasUniversalHooks ? rerouting(hooks.reroute) : (url: URL) => routePath(url, base);
	return async (url, fetcher) => {
		const path = await pathOf(url, fetcher);
		const found = path === undefined ? null : router.match(path);
		if (!found) return null;
		const { id, nodes } = found.route;
		const [leaf, layouts = [], errors = [], guarded] = nodes;
		return {
			id,
			params: found.params,
			page: { leaf, layouts: [0, ...layouts], errors: [1, ...errors], guarded }
		};
	};
}

function fileUrl(file: string): string {
	return new URL(file.startsWith('/') ? file : `${assets}/${file}`, location.href).href;
}

/** Asks the server for each URL's route, and adds that route's nodes to the app. */
export function matchOnServer(
	app: ClientApp,
	first: ResolvedRoute | undefined
): RouterOptions['match'] {
	function learn(route: ResolvedRoute | null | undefined): ResolvedRoute | null {
		for (const [key, { module, styles, hasServerLoad }] of Object.entries(route?.nodes ?? {})) {
			if (app.nodes[+key]) continue;
			if (hasServerLoad) app.serverLoads[+key] = 1;
			app.nodes[+key] = () =>
				importWithFiles(
					() => import(/* @vite-ignore */ fileUrl(module)),
					[module, ...styles].map(fileUrl)
				);
		}
		return route ?? null;
	}
	learn(first);
	return ({ origin, pathname, search }) =>
		import(/* @vite-ignore */ origin + companionPath(pathname, ROUTE_FILE) + search).then(
			(module) => learn(module.default),
			() => null
		);
}
