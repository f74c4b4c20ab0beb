import { mediaTypeOf, readLines } from '@kitlib/http';
import { quiet } from '../thenable.js';
import type { Outcome } from '../wire.js';
import type { RemoteHost } from './host.js';
import { readReply, sendPayload, valueOf } from './requests.js';
import { fail, Resource } from './resource.js';

/** The pause before the first new attempt to connect, and the longest, in milliseconds. */
const [FIRST_RETRY, LAST_RETRY] = [250, 30_000];

/** A live query in the browser. It is connected while it is in use, and connects again by itself. */
export class LiveQuery<T> extends Resource<T> {
	protected override readonly isStream = true;
	readonly #id: string;
	readonly #payload: string;
	#connection: AbortController | undefined;
	#connected = false;
	#done = false;
	/** How many outcomes have come. */
	#count = 0;
	/** This connection's last value, as the server packed it. The same again is no news. */
	#lastData: string | undefined;
	/** Those who wait to hear how connecting again has gone. */
	readonly #attempts: Array<{ resolve(): void; reject(error: unknown): void }> = [];
	readonly #loops = new Set<{ wake?: () => void }>();

	constructor(host: RemoteHost, id: string, payload: string) {
		super(host, `${id}/${payload}`);
		this.#id = id;
		this.#payload = payload;
	}

	get connected(): boolean {
		return this.watch('connected', () => this.#connected);
	}

	get done(): boolean {
		return this.watch('done', () => this.#done);
	}

	reconnect(): Promise<void> {
		return this.restart();
	}

	accept(outcome: Outcome): void {
		if (outcome.type !== 'reconnect') return this.#receive(outcome);
		if (!this.active) return;
		if (outcome.first) this.#receive(outcome.first);
		void this.restart();
	}

	async *[Symbol.asyncIterator](): AsyncGenerator<T, void> {
		const loop: { wake?: () => void } = {};
		this.#loops.add(loop);
		this.checkUse();
		try {
			for (;;) {
				const value = await this.promise();
				const seen = this.#count;
				yield value;
				while (seen === this.#count && !this.#done)
					await new Promise<void>((wake) => (loop.wake = wake));
				if (seen === this.#count) return;
			}
		} finally {
			this.#loops.delete(loop);
			this.checkUse();
		}
	}

	protected override hasOtherUse(): boolean {
		return this.#loops.size > 0 || this.#attempts.length > 0;
	}

	/** It resolves with the server's first answer, and rejects if the server cannot be reached. It keeps trying even then. */
	protected override restart(): Promise<void> {
		const attempt = new Promise<void>((resolve, reject) => {
			this.#attempts.push({ resolve, reject });
		});
		void super.restart();
		return quiet(attempt);
	}

	/** One that was held while nobody read it has been disconnected, and a new reader needs it again. */
	protected override checkUse(delay?: number): void {
		const wasActive = this.active;
		super.checkUse(delay);
		if (!wasActive && this.active && !this.#connection && !this.#done) this.load();
	}

	protected load(): void {
		this.stop();
		this.#done = false;
		void this.#stayConnected((this.#connection = new AbortController()).signal);
	}

	protected stop(): void {
		this.#connection?.abort();
		this.#connection = undefined;
		this.#connected = false;
	}

	#show(connected: boolean): void {
		this.#connected = connected;
		this.members.changed();
		for (const { wake } of this.#loops) wake?.();
	}

	#receive(outcome: Outcome): void {
		for (const { resolve } of this.#attempts.splice(0)) resolve();
		const data = outcome.type === 'result' ? outcome.data : undefined;
		const isRepeat = outcome.type === 'done' || (data !== undefined && data === this.#lastData);
		if (outcome.type === 'done') this.#done = true;
		else this.#lastData = data;
		if (!isRepeat || this.isAwaited) {
			this.#count += 1;
			this.take(outcome);
		} else this.checkUse();
		this.#show(this.#connected && !this.#done);
	}

	/** The last value stays, so the error reaches only those who have none. */
	#failToConnect(error: unknown): void {
		for (const { reject } of this.#attempts.splice(0)) reject(error);
		if (!this.isAwaited) return this.checkUse();
		this.#lastData = undefined;
		this.settle(() => fail(error));
	}

	async #listen(signal: AbortSignal, onValue: () => void): Promise<void> {
		const response = await sendPayload(this.host, this.#id, this.#payload, signal);
		if (mediaTypeOf(response.headers.get('content-type')) !== 'text/event-stream') {
			const outcome = await readReply(response);
			// A server that is restarting will answer later. Any other refusal is final.
			if (outcome.type === 'error' && outcome.status > 500 && this.ready)
				valueOf(this.host, outcome);
			for (const one of [outcome, { type: 'done' } as const])
				if (!signal.aborted) this.#receive(one);
			return;
		}
		if (signal.aborted) return;
		this.#lastData = undefined;
		this.#show(true);
		for await (const line of readLines(response)) {
			if (signal.aborted || !line.startsWith('data: ')) continue;
			onValue();
			this.#receive(JSON.parse(line.slice('data: '.length)));
		}
	}

	async #stayConnected(signal: AbortSignal): Promise<void> {
		// Whoever started it may be where state must not change.
		await Promise.resolve();
		for (let failures = 0; !signal.aborted; failures += 1) {
			// A connection that the network has dropped may stay silent for minutes before it fails.
			const attempt = new AbortController();
			const abort = (): void => attempt.abort();
			signal.addEventListener('abort', abort, { signal: attempt.signal });
			globalThis.addEventListener?.('offline', abort, { signal: attempt.signal });
			await this.#listen(attempt.signal, () => (failures = 0)).catch((error) => {
				if (!signal.aborted && !this.#done) this.#failToConnect(error);
			});
			abort();
			if (signal.aborted || this.#done) return;
			this.#show(false);
			await pause(retryDelay(failures), signal);
		}
	}
}

function retryDelay(failures: number): number {
	if (globalThis.navigator?.onLine === false) return LAST_RETRY;
	return Math.min(FIRST_RETRY * 2 ** failures, LAST_RETRY) * (0.75 + Math.random() / 2);
}

/** Waits, but no longer than until the network is back or the signal aborts. */
function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
	return new Promise((resolve) => {
		const timer = setTimeout(end, milliseconds);
		function end(): void {
			clearTimeout(timer);
			globalThis.removeEventListener?.('online', end);
			signal.removeEventListener('abort', end);
			resolve();
		}
		globalThis.addEventListener?.('online', end);
		signal.addEventListener('abort', end);
	});
}
