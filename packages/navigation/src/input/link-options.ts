// Reads links and forms: where they lead, and their `data-sveltekit-*` attributes.
import type { NavigationIntent } from '../state/intent.js';
import type { GotoOptions } from '../types.js';

/** A link, in HTML or in SVG. */
export type Anchor = HTMLAnchorElement | SVGAElement;

/** The value of `data-sveltekit-NAME` on an element or its nearest ancestor that has one, across shadow roots. */
export function linkOption(element: Element, name: string): string | undefined {
	for (
		let node: Node | null = element;
		node;
		node = (node as Element).assignedSlot ?? node.parentNode ?? (node as ShadowRoot).host
	) {
		// This goes through the prototype, because an input named `getAttribute` hides the form's method.
		const value =
			node.nodeType === 1
				? Element.prototype.getAttribute.call(node, `data-sveltekit-${name}`)
				: null;
		if (value !== null) return value;
	}
}

/** An option that is on or off, or `undefined` if nothing sets it. */
export function linkFlag(element: Element, name: string): boolean | undefined {
	const value = linkOption(element, name);
	return value === undefined ? undefined : value !== 'off' && value !== 'false';
}

/** The options that the attributes of a link or form, or of its ancestors, give to its navigation. */
export function navigationOptions(element: Element): GotoOptions {
	return {
		keepFocus: linkFlag(element, 'keepfocus'),
		noScroll: linkFlag(element, 'noscroll'),
		replaceState: linkFlag(element, 'replacestate')
	};
}

/** The options of the navigation that a link or form starts. One to the current URL adds no history entry. */
export function intentOptions(
	element: Element,
	url: URL,
	{ location }: Window
): Partial<NavigationIntent> {
	const options = navigationOptions(element);
	const replaceState = options.replaceState ?? url.href === location.href;
	return { ...options, replaceState, afterPaint: true };
}

/** The link that an event came from. */
export function anchorOf(event: Event): Anchor | undefined {
	return (event.composedPath() as Element[]).find(
		(node): node is Anchor => node.localName === 'a' && !!hrefOf(node as Anchor)
	);
}

function hrefOf(anchor: Anchor): string {
	return typeof anchor.href === 'string' ? anchor.href : anchor.href?.baseVal;
}

/** Whether a `target` names the current window. */
export function targetsSelf(target: string | null, window: Window): boolean {
	const name = (target || window.document.querySelector('base')?.target || '_self').toLowerCase();
	return name === '_self' || ((name === '_top' || name === '_parent') && window.parent === window);
}

/** Where a link leads, unless it downloads, opens elsewhere, starts another program or is being edited. */
export function destinationOf(anchor: Anchor, window: Window): URL | undefined {
	if (anchor.hasAttribute('download') || !targetsSelf(anchor.getAttribute('target'), window))
		return;
	if ((anchor as HTMLElement).isContentEditable) return;
	try {
		const url = new URL(hrefOf(anchor), window.document.baseURI);
		if (/^https?:$/.test(url.protocol) || url.protocol === window.location.protocol) return url;
	} catch {
		// An `href` that is not a valid URL is left to the browser.
	}
}

/** Whether a link or form asks for a full page load. */
export function wantsReload(element: Element): boolean {
	const rel = Element.prototype.getAttribute.call(element, 'rel') ?? '';
	const targeted = element.localName === 'a' && !!element.getAttribute('target');
	return targeted || /(^|\s)external(\s|$)/i.test(rel) || !!linkFlag(element, 'reload');
}
