const turns = new EventTarget();
let next;

/** Ends the wait of every request. It runs as a part of whichever request comes next. */
export const passTurn = () => turns.dispatchEvent(new Event('turn'));
setInterval(passTurn, 2).unref?.();

/** One promise for all who wait, so that their work goes on in turns. */
export function turn() {
	next ??= new Promise((resolve) => {
		turns.addEventListener('turn', () => resolve((next = undefined)), { once: true });
	});
	return next;
}
