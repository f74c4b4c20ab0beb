/** How long, in milliseconds, to wait for a frame. A hidden tab never paints. */
const LONGEST_WAIT = 100;

/** Resolves once the browser has painted, so that the user sees the effect of a click before more work starts. */
export function afterPaint(window: Window): Promise<unknown> {
	return new Promise((resolve) => {
		window.requestAnimationFrame(() => setTimeout(resolve));
		setTimeout(resolve, LONGEST_WAIT);
	});
}
