import type { RouterCore } from '../core.js';
import { withoutHash } from '../url/addressing.js';
import { withCredentialsOf } from '../url/credentials.js';

/** The element that a URL's hash names, by its id or as `<a name>`. */
export function hashTarget(
	{ addressing, window: { document } }: RouterCore,
	url: URL
): HTMLElement | undefined {
	const fragment = addressing.fragment(url);
	const find = (name: string): HTMLElement | undefined =>
		document.getElementById(name) ??
		[...document.getElementsByName(name)].find(({ localName }) => localName === 'a');
	try {
		return fragment ? (find(fragment) ?? find(decodeURIComponent(fragment))) : undefined;
	} catch {
		// A fragment that cannot be decoded names no element.
		return undefined;
	}
}

/** Makes CSS's `:target` match the hash's element. `pushState` does not do that, but `location.replace` does. */
export function updateCssTarget(router: RouterCore): void {
	const { history, location, document } = router.window;
	const historyState = history.state;
	const here = withCredentialsOf(document, router.here);
	const fragment = router.addressing.fragment(here);
	// The page may have removed the hash while it was rendered.
	if (!fragment) return;
	router.hashChanges.ignoreDuring(() => {
		location.replace(`${withoutHash(here)}#${fragment}`);
		history.replaceState(historyState, '', here);
	});
}
