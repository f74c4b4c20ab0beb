/** A timer with a longer delay than this fires at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** Throws unless the option `name` is a delay that a timer can keep. */
export function assertDelay(name: string, value: number, least: number): void {
	if (value >= least && value <= MAX_DELAY) return;
	throw new TypeError(
		`${name} is ${value}, but must be a number of milliseconds from ${least} to ${MAX_DELAY}.`
	);
}
