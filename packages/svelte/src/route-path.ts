import { applyReroute, type Reroute } from '@kitlib/hooks';
import { decodePathname, underBase } from '@kitlib/http/paths';
import { hashRouting, hasUniversalHooks } from '@kitlib/svelte/settings';

/** The path to match routes against: rerouted, decoded and without `base`. `undefined` outside of it. */
export async function routePath(
	url: URL,
	base: string,
	reroute?: Reroute,
	fetcher?: typeof fetch
): Promise<string | undefined> {
	if (hashRouting) {
		const path = (await reroute?.({ url: new URL(url), fetch: fetcher ?? fetch })) ?? url.hash;
		return decodePathname(path.replace(/^#/, '').replace(/[?#].*/, '') || '/');
	}
	const path = hasUniversalHooks ? await applyReroute(reroute, url, fetcher) : url.pathname;
	return underBase(decodePathname(path), decodePathname(base));
}
