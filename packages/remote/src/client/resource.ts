import { quiet, Thenable } from '../thenable.js';
import type { Outcome } from '../wire.js';
import { createSignal, leaveFor, type RemoteHost, type Signal } from './host.js';
import { Members } from './members.js';
import { valueOf } from './requests.js';

/** How often, in milliseconds, a result that is held for a page being loaded looks whether that is over. */
const RECHECK = 100;

type Waiting<T> = { resolve(value: T): void; reject(error: unknown): void };

/**
 * The result of a function for one argument. It starts when it is first read. It is in use while it has
 * readers or is loading, and one that has fallen out of use starts anew when the function is next called.
 */
export abstract class Resource<T> extends Thenable<T> {
	readonly key: string;
	protected readonly host: RemoteHost;
	/** For what is read without awaiting. */
	protected readonly members: Members;
	/** For what awaits. It changes less often. */
	readonly #awaited: Signal;
	/** A stream's value stays good while it connects again, so nobody waits for that. */
	protected readonly isStream: boolean = false;
	#overrides: Array<{ update: (current: T) => T }> = [];
	#result: { value: T } | undefined;
	#error: unknown;
	#promise: Promise<T> | undefined;
	#waiting: Waiting<T> | undefined;
	#stale = false;
	#idle = false;
	#timer: ReturnType<typeof setTimeout> | undefined;

	constructor(host: RemoteHost, key: string) {
		super();
		this.host = host;
		this.key = key;
		this.members = new Members(host, () => this.checkUse());
		this.#awaited = createSignal(host, () => this.checkUse());
	}

	get current(): T | undefined {
		this.watch('overrides', () => this.#overrides);
		// An object that is set again may have been changed in place.
		this.watch('current', () => {
			const value = this.#result?.value;
			return typeof value === 'object' && value !== null ? this.#result : value;
		});
		return this.#result && this.#overridden(this.#result.value);
	}

	get ready(): boolean {
		return this.watch('ready', () => !!this.#result);
	}

	get error(): unknown {
		return this.watch('error', () => this.#error);
	}

	get loading(): boolean {
		return this.watch('loading', () => {
			const hasSettled = !!this.#result || this.#error !== undefined;
			return !!this.#waiting && !(this.isStream && hasSettled);
		});
	}

	/** Whether it has started and is in use. */
	get active(): boolean {
		return !!this.#promise && !this.#idle;
	}

	/** Is told that the function was called again, perhaps where state may not change. */
	recall(): void {
		if (this.#idle) this.#forget();
		else if (this.#stale) {
			this.#start();
			queueMicrotask(() => this.#changed());
		}
	}

	/** Marks the result as out of date. One that is not in use is forgotten. */
	invalidate(): void {
		if (this.active) this.#stale = true;
		else this.#forget();
	}

	/** Loads it again if it is marked as out of date and still in use. */
	async revalidate(): Promise<void> {
		if (this.#stale && this.#isUsed()) await this.restart().catch(() => {});
	}

	/** Takes an outcome that came with a mutation's answer. */
	abstract accept(outcome: Outcome): void;

	/** Asks the server, and calls `take` or `settle` with what it says. `seeded` is set if the page had a value. */
	protected abstract load(seeded: boolean): void;

	/** Ends what `load` began. */
	protected abstract stop(): void;

	protected hasOtherUse(): boolean {
		return false;
	}

	/** Whether those who await it are still waiting. */
	protected get isAwaited(): boolean {
		return !!this.#waiting;
	}

	/** Reads a member, which starts the resource. */
	protected watch<Value>(name: string, get: () => Value): Value {
		this.#ensureStarted();
		return this.members.read(name, get);
	}

	protected promise(): Promise<T> {
		this.#awaited.read();
		this.#ensureStarted();
		return quiet(this.#promise!.then((value) => this.#overridden(value)));
	}

	protected restart(): Promise<void> {
		this.#start();
		this.#changed();
		return quiet(this.#promise!.then(() => {}));
	}

	/** Settles with an outcome. A redirect is followed first. */
	protected take(outcome: Outcome, redirect = this.host.redirector?.() ?? leaveFor): void {
		if (outcome.type !== 'redirect') return this.settle(() => valueOf(this.host, outcome));
		const waiting = this.#waiting;
		const end = (get: () => T): unknown => {
			if (this.#waiting !== waiting) return;
			this.settle(get);
			// It has no value of its own, so the next call asks again.
			this.#stale = true;
		};
		(async () => redirect(outcome.location))().then(
			() => end(() => this.#result?.value as T),
			(error) => end(() => fail(error))
		);
	}

	/** Settles with what `get` gives or throws. A failure keeps the last value as `current`. */
	protected settle(get: () => T): void {
		const waiting = this.#waiting;
		this.#waiting = undefined;
		this.#stale = false;
		try {
			const value = get();
			[this.#result, this.#error, this.#promise] = [{ value }, undefined, Promise.resolve(value)];
			waiting?.resolve(value);
		} catch (error) {
			[this.#error, this.#promise] = [error, quiet(Promise.reject(error))];
			waiting?.reject(error);
		}
		this.members.changed();
		if (!waiting) this.#awaited.changed();
		this.#idle = false;
		this.checkUse();
	}

	protected override(update: (current: T) => T): () => void {
		const override = { update };
		this.#overrides = [...this.#overrides, override];
		this.#changed();
		return () => {
			this.#overrides = this.#overrides.filter((other) => other !== override);
			this.#changed();
		};
	}

	protected checkUse(delay = 0): void {
		clearTimeout(this.#timer);
		if (this.#isUsed()) return void (this.#idle = false);
		this.#timer = setTimeout(() => {
			if (this.#isUsed() || this.#waiting) return;
			if (this.host.isLoading?.()) return this.checkUse(RECHECK);
			this.#idle = true;
			this.stop();
		}, delay);
	}

	#isUsed(): boolean {
		return this.members.hasReaders || this.#awaited.hasReaders || this.hasOtherUse();
	}

	#ensureStarted(): void {
		if (this.#promise) return;
		const { seeds } = this.host;
		const seed = seeds?.[this.key];
		if (!seed) return this.#start();
		delete seeds[this.key];
		// Not through `settle`: the first reader may be where state must not change.
		try {
			this.#result = { value: valueOf(this.host, seed) };
			this.#promise = Promise.resolve(this.#result.value);
		} catch (error) {
			this.#promise = quiet(Promise.reject((this.#error = error)));
		}
		this.load(true);
		this.checkUse();
	}

	#start(): void {
		delete this.host.seeds?.[this.key];
		this.#stale = this.#idle = false;
		// Those who wait for an earlier request get the result of this one.
		const keepsValue = this.#result && this.#error === undefined && this.isStream;
		if (!this.#waiting && !keepsValue)
			this.#promise = quiet(
				new Promise<T>((resolve, reject) => (this.#waiting = { resolve, reject }))
			);
		this.load(false);
	}

	#forget(): void {
		this.#promise = this.#result = this.#error = undefined;
		this.#stale = this.#idle = false;
	}

	#overridden(value: T): T {
		return this.#overrides.reduce((current, { update }) => update(current), value);
	}

	#changed(): void {
		this.members.changed();
		this.#awaited.changed();
	}
}

/** Throws, where an expression is needed. */
export function fail(error: unknown): never {
	throw error;
}
