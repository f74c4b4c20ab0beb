import { dropCredentials } from './credentials.js';
import { loadNext, type Outcome } from './loader.js';
import type { State } from './state.js';

/** How long, in milliseconds, a preloaded page stays good for a click. */
const LIFETIME = 30_000;

/** What was preloaded for this URL, if anything was. */
export function preloadedFor(
	{ preloaded, addressing }: State,
	url: URL
): Promise<Outcome> | undefined {
	return preloaded?.key === addressing.pageKey(url) && Date.now() < preloaded.until
		? preloaded.outcome
		: undefined;
}

/** Loads a page and keeps it for the next navigation, unless it fails. It does nothing for a URL with no route. */
export async function preloadPage(state: State, url: URL): Promise<Outcome | undefined> {
	const match = await state.match(url);
	if (!match) return;
	dropCredentials(url);
	let loading = preloadedFor(state, url);
	if (!loading) {
		loading = loadNext(state, url, match, state.invalidations?.current());
		state.preloaded = {
			key: state.addressing.pageKey(url),
			until: Date.now() + LIFETIME,
			outcome: loading
		};
	}
	const outcome = await loading;
	if (outcome.type === 'redirect' || state.preloaded?.outcome !== loading) return outcome;
	if (outcome.type === 'native' || outcome.error) state.preloaded = undefined;
	else state.loaders.previewPage?.(state, outcome);
	return outcome;
}

/** Loads the modules of a page. */
export async function preloadNodes(state: State, url: URL): Promise<void> {
	const page = (await state.match(url))?.page;
	const indexes = page ? [...page.layouts, page.leaf] : [];
	await Promise.all(indexes.map((index) => index !== null && state.node(index)));
}
