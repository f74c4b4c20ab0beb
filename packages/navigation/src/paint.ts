/** How long, in milliseconds, to wait for a frame. A hidden tab draws none. */
const LONGEST_WAIT = 100;

/** Resolves once the browser has painted, so that what a click changed is seen before more work starts. */
export function afterPaint(window: Window): Promise<unknown> {
	return new Promise((resolve) => {
		window.requestAnimationFrame(() => setTimeout(resolve));
		setTimeout(resolve, LONGEST_WAIT);
	});
}
