import { createSignal, type RemoteHost, type Signal } from './host.js';

/** Readers have seen different values of a member, so it counts as changed whatever it becomes. */
const MIXED = /* @__PURE__ */ Symbol();

interface Member {
	signal: Signal;
	get: () => unknown;
	/** The value that its readers have been told of. */
	told: unknown;
}

/** Gives each member of an object a signal of its own, so that a reader runs again only when what it read has changed. */
export class Members {
	readonly #host: RemoteHost;
	readonly #onReaders: (() => void) | undefined;
	readonly #members = new Map<string, Member>();

	/** `onReaders` is called when a member's first reader has come and when its last has gone. */
	constructor(host: RemoteHost, onReaders?: () => void) {
		this.#host = host;
		this.#onReaders = onReaders;
	}

	get hasReaders(): boolean {
		return [...this.#members.values()].some(({ signal }) => signal.hasReaders);
	}

	/** Notes a reader of a member, and gives the member's value. */
	read<T>(name: string, get: () => T): T {
		const value = get();
		const member = this.#members.get(name) ?? {
			signal: createSignal(this.#host, this.#onReaders),
			get,
			told: value
		};
		this.#members.set(name, member);
		if (!member.signal.hasReaders) member.told = value;
		else if (!Object.is(member.told, value)) member.told = MIXED;
		member.signal.read();
		return value;
	}

	/** Tells the readers of those members that have changed. */
	changed(): void {
		for (const member of this.#members.values()) {
			const value = member.get();
			if (Object.is(value, member.told)) continue;
			member.told = value;
			member.signal.changed();
		}
	}
}
