import { quiet, Thenable } from '../../thenable.js';
import type { Outcome } from '../../wire.js';
import { loadPage, type RemoteHost } from '../host.js';
import { valueOf } from '../requests/reply.js';
import { PropertySignals } from '../signals/property-signals.js';
import { createSignal, type Signal } from '../signals/signal.js';
import { IdleTimer } from './idle-timer.js';
import { QueryResult } from './result.js';

/**
 * What a query and a live query share: when to load, and whom to tell. There is one resource for each
 * function and argument. It starts when it is first read, and becomes idle when nothing uses it. An
 * idle resource drops its value the next time that the function is called.
 *
 * A first read happens during rendering, where Svelte forbids changes of state. So starting a
 * resource never reruns a reader.
 */
export abstract class Resource<T> extends Thenable<T> {
	/** The function's id and the encoded argument. The server knows the query by the same key. */
	readonly key: string;
	protected readonly host: RemoteHost;
	protected readonly result = new QueryResult<T>();
	/** For the readers of `current`, `loading` and the other properties. */
	protected readonly signals: PropertySignals;
	/** A live query's value stays valid while it reconnects, so nobody has to wait for that. */
	protected abstract readonly isLive: boolean;
	/** For the readers that use `await`. They rerun when there is a new promise, not when it settles. */
	readonly #promiseSignal: Signal;
	readonly #idleTimer: IdleTimer;
	#isStale = false;

	constructor(host: RemoteHost, key: string) {
		super();
		this.host = host;
		this.key = key;
		this.signals = new PropertySignals(host, () => this.checkUse());
		this.#promiseSignal = createSignal(host, () => this.checkUse());
		this.#idleTimer = new IdleTimer(host, {
			isUsed: () => this.isUsed(),
			isPending: () => !!this.result.pending,
			onIdle: () => this.stop()
		});
	}

	get current(): T | undefined {
		this.watch('current', () => {
			const { latest } = this.result;
			// An object that is set again may have been changed in place, so its wrapper is compared.
			return typeof latest?.value === 'object' && latest.value !== null ? latest : latest?.value;
		});
		return this.result.latest?.value;
	}

	get ready(): boolean {
		return this.watch('ready', () => !!this.result.latest);
	}

	get error(): unknown {
		return this.watch('error', () => this.result.error);
	}

	get loading(): boolean {
		return this.watch('loading', () => {
			const { latest, error, pending } = this.result;
			const hasSettled = !!latest || error !== undefined;
			return !!pending && !(this.isLive && hasSettled);
		});
	}

	/** Whether it has started and is not idle. */
	get active(): boolean {
		return !!this.result.promise && !this.#idleTimer.isIdle;
	}

	/** Prepares it for another call of its function, which may happen during rendering. */
	reuse(): void {
		if (this.#idleTimer.isIdle) this.#clear();
		else if (this.#isStale) {
			void this.#start();
			queueMicrotask(() => this.notifyReaders());
		}
	}

	/** Marks the value as stale. If the resource is not active, the value is dropped. */
	invalidate(): void {
		if (this.active) this.#isStale = true;
		else this.#clear();
	}

	/** Loads it again if it is stale and still in use. It never rejects. */
	async revalidate(): Promise<void> {
		if (this.#isStale && this.isUsed()) await this.restart().catch(() => {});
	}

	/** Takes the outcome that the server sent for it in the reply to a command or form. */
	abstract applyUpdate(outcome: Outcome): void;

	/** Asks the server, and passes its answer to `settleWithOutcome`, or a failure to `fail`. */
	protected abstract load(): void;

	/** Stops what `load` started. An answer that comes later is ignored. */
	protected abstract stop(): void;

	protected isUsed(): boolean {
		return this.signals.hasReaders || this.#promiseSignal.hasReaders;
	}

	/** Is called whenever it may have gained or lost a user. */
	protected checkUse(): void {
		this.#idleTimer.check();
	}

	/** Reads a property as a reader would, which starts the resource. */
	protected watch<Value>(name: string, get: () => Value): Value {
		void this.#ensureStarted();
		return this.signals.read(name, get);
	}

	protected promise(): Promise<T> {
		this.#promiseSignal.read();
		return this.#ensureStarted();
	}

	protected restart(): Promise<void> {
		const promise = this.#start();
		this.notifyReaders();
		return quiet(promise.then(() => {}));
	}

	protected notifyReaders(): void {
		this.signals.changed();
		this.#promiseSignal.changed();
	}

	/** Settles with what `read` returns or throws, and tells the readers. */
	protected settle(read: () => T): void {
		const wasPending = !!this.result.pending;
		this.#isStale = false;
		void this.result.settle(read);
		this.signals.changed();
		if (!wasPending) this.#promiseSignal.changed();
		this.#idleTimer.reset();
		this.checkUse();
	}

	protected fail(error: unknown): void {
		this.settle(() => {
			throw error;
		});
	}

	/** Settles with the server's answer. If that is a redirect, it is followed first. */
	protected async settleWithOutcome(
		outcome: Outcome,
		followRedirect = this.host.redirector?.() ?? loadPage
	): Promise<void> {
		if (outcome.type !== 'redirect') return this.settle(() => valueOf(this.host, outcome));
		const { pending } = this.result;
		let failure: { error: unknown } | undefined;
		try {
			await followRedirect(outcome.location);
		} catch (error) {
			failure = { error };
		}
		if (this.result.pending !== pending) return;
		if (failure) this.fail(failure.error);
		// A redirect has no value, so those who wait get the last one, or `undefined`.
		else this.settle(() => this.result.latest?.value as T);
		this.#isStale = true;
	}

	/** Starts it, unless it has started. A result that came with the rendered page saves the request. */
	#ensureStarted(): Promise<T> {
		if (this.result.promise) return this.result.promise;
		const { seeds } = this.host;
		const seed = seeds?.[this.key];
		if (!seed) return this.#start();
		delete seeds[this.key];
		const promise = this.result.settle(() => valueOf(this.host, seed));
		if (this.isLive) this.load();
		this.checkUse();
		return promise;
	}

	#start(): Promise<T> {
		delete this.host.seeds?.[this.key];
		this.#isStale = false;
		this.#idleTimer.reset();
		const { latest, error } = this.result;
		const keepsValue = this.isLive && latest && error === undefined;
		const promise = keepsValue ? Promise.resolve(latest.value) : this.result.next();
		this.load();
		return promise;
	}

	#clear(): void {
		this.result.clear();
		this.#isStale = false;
		this.#idleTimer.reset();
	}
}
