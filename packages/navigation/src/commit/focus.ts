/** Makes the Tab key continue from an element, as after a page load. The element's `tabindex` is put back. */
export function startTabbingAt(element: HTMLElement): void {
	const { ownerDocument: document } = element;
	element.focus({ preventScroll: true });
	if (document.activeElement === element && element !== document.body) return;
	const tabindex = element.getAttribute('tabindex');
	element.tabIndex = -1;
	element.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
	if (tabindex === null) element.removeAttribute('tabindex');
	else element.setAttribute('tabindex', tabindex);
}

/** Puts the focus where a page load would: on `[autofocus]`, the hash's element or the body. */
export function resetFocus(
	document: Document,
	target: HTMLElement | undefined,
	preventScroll?: boolean
): void {
	// An element that is hidden or disabled, as in a closed dialog, refuses the focus.
	for (const element of document.querySelectorAll<HTMLElement>('[autofocus]')) {
		element.focus({ preventScroll });
		if (document.activeElement === element) return;
	}
	document.getSelection()?.removeAllRanges();
	startTabbingAt(target ?? document.body);
}
