import type { RemoteHost } from '../host.js';

/** Connects one value to the UI library. A reader is an effect or a part of a template that has read the value. */
export interface Signal {
	/** Makes the running effect, if there is one, a reader. */
	read(): void;
	/** Reruns the readers. */
	changed(): void;
	readonly hasReaders: boolean;
}

/** Makes a signal. `onReadersChange` is called when the first reader comes and when the last one goes. */
export function createSignal(host: RemoteHost, onReadersChange?: () => void): Signal {
	let rerunReaders: (() => void) | undefined;
	const subscribe = host.createSubscriber?.((update) => {
		rerunReaders = update;
		onReadersChange?.();
		return () => {
			rerunReaders = undefined;
			onReadersChange?.();
		};
	});
	return {
		read: () => subscribe?.(),
		changed: () => rerunReaders?.(),
		get hasReaders() {
			return !!rerunReaders;
		}
	};
}
