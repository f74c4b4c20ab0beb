/** Notes that something has run, on this side of the network. */
export function ran(name) {
	(globalThis.runs ??= []).push(name);
}
