import type { RouterCore } from '../core.js';

/** Puts the document's title in the live region, which makes screen readers read it out. */
export function announceTitle(region: Element): void {
	region.textContent = region.ownerDocument.title || 'untitled page';
}

/** Tells screen readers the title of each new page, through a hidden live region. */
export function announcePages({ window: { document }, events }: RouterCore): void {
	const region = document.createElement('div');
	region.id = 'svelte-announcer';
	region.setAttribute('aria-live', 'assertive');
	region.setAttribute('aria-atomic', 'true');
	// A Content Security Policy can block a `style` attribute, but not the style object.
	region.style.cssText =
		'position:absolute;left:0;top:0;width:1px;height:1px;overflow:hidden;white-space:nowrap;clip-path:inset(50%)';
	document.body.append(region);
	// The browser itself announces the first page.
	events.on('afterRender', ({ navigation }) => navigation.from && announceTitle(region));
}
