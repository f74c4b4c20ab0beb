import { HttpError, mediaTypeOf } from '@kitlib/http';
import { readLines } from '@kitlib/http/encoding';
import { quiet } from '../../thenable.js';
import type { Outcome } from '../../wire.js';
import type { RemoteHost } from '../host.js';
import { readReply } from '../requests/reply.js';
import { sendPayload } from '../requests/send.js';
import { stayConnected, type Connection } from './reconnect.js';
import { Resource } from './resource.js';

/** A `for await` loop over a live query. It sets `wake` when it waits for the next value. */
interface Loop {
	wake?: () => void;
}

/** A live query in the browser. It is connected while it is in use, and reconnects by itself. */
export class LiveQuery<T> extends Resource<T> {
	protected readonly isLive = true;
	readonly #id: string;
	readonly #payload: string;
	/** Stops the connection and all further attempts. It is set from `load` until `stop`. */
	#controller: AbortController | undefined;
	#connected = false;
	#done = false;
	/** Grows with each new outcome, so that a loop can tell whether it has seen the latest. */
	#version = 0;
	/** The last value of this connection, still encoded. If the same text comes again, it is ignored. */
	#lastData: string | undefined;
	/** The promises of `reconnect()` that wait for the server's first answer. */
	readonly #reconnects: Array<{ resolve(): void; reject(error: unknown): void }> = [];
	readonly #loops = new Set<Loop>();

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

	applyUpdate(outcome: Outcome): void {
		if (outcome.type !== 'reconnect') return this.#receive(outcome);
		if (!this.active) return;
		if (outcome.first) this.#receive(outcome.first);
		void this.restart();
	}

	async *[Symbol.asyncIterator](): AsyncGenerator<T, void> {
		const loop: Loop = {};
		this.#loops.add(loop);
		this.checkUse();
		try {
			for (;;) {
				const value = await this.promise();
				const seen = this.#version;
				yield value;
				while (seen === this.#version && !this.#done) {
					await new Promise<void>((resolve) => {
						loop.wake = resolve;
					});
				}
				if (seen === this.#version) return;
			}
		} finally {
			this.#loops.delete(loop);
			this.checkUse();
		}
	}

	protected override isUsed(): boolean {
		return super.isUsed() || this.#loops.size > 0 || this.#reconnects.length > 0;
	}

	/** Resolves with the server's first answer. It rejects if the server cannot be reached, but the attempts go on. */
	protected override restart(): Promise<void> {
		const answered = new Promise<void>((resolve, reject) => {
			this.#reconnects.push({ resolve, reject });
		});
		void super.restart();
		return quiet(answered);
	}

	/** An idle live query is disconnected. If the app has kept it and reads it again, it must connect again. */
	protected override checkUse(): void {
		const wasActive = this.active;
		super.checkUse();
		if (!wasActive && this.active && !this.#controller && !this.#done) this.load();
	}

	protected load(): void {
		this.stop();
		this.#done = false;
		this.#controller = new AbortController();
		const connection: Connection = {
			listen: (signal, onMessage) => this.#listen(signal, onMessage),
			isDone: () => this.#done,
			onError: (error) => this.#onConnectionError(error),
			onDisconnect: () => this.#setConnected(false)
		};
		void stayConnected(connection, this.#controller.signal);
	}

	protected stop(): void {
		this.#controller?.abort();
		this.#controller = undefined;
		this.#connected = false;
	}

	/** It also tells readers and loops of any other change. */
	#setConnected(connected: boolean): void {
		this.#connected = connected;
		this.signals.changed();
		for (const { wake } of this.#loops) wake?.();
	}

	#receive(outcome: Outcome): void {
		for (const { resolve } of this.#reconnects.splice(0)) resolve();
		const data = outcome.type === 'result' ? outcome.data : undefined;
		const isNew = outcome.type !== 'done' && (data === undefined || data !== this.#lastData);
		if (outcome.type === 'done') this.#done = true;
		else this.#lastData = data;
		if (isNew || this.result.pending) {
			this.#version += 1;
			void this.settleWithOutcome(outcome);
		} else this.checkUse();
		this.#setConnected(this.#connected && !this.#done);
	}

	/** The last value stays valid, so the query fails only if it still waits for a value. */
	#onConnectionError(error: unknown): void {
		for (const { reject } of this.#reconnects.splice(0)) reject(error);
		if (!this.result.pending) return this.checkUse();
		this.#lastData = undefined;
		this.fail(error);
	}

	async #listen(signal: AbortSignal, onMessage: () => void): Promise<void> {
		const response = await sendPayload(this.host, this.#id, this.#payload, signal);
		if (mediaTypeOf(response.headers.get('content-type')) !== 'text/event-stream') {
			const outcome = await readReply(response);
			// A status above 500 may come from a restart, so it counts as a failed attempt to connect.
			if (outcome.type === 'error' && outcome.status > 500 && this.ready)
				throw new HttpError(outcome.status, outcome.error);
			// Any other answer is final.
			if (!signal.aborted) this.#receive(outcome);
			if (!signal.aborted) this.#receive({ type: 'done' });
			return;
		}
		if (signal.aborted) return;
		this.#lastData = undefined;
		this.#setConnected(true);
		for await (const line of readLines(response)) {
			if (signal.aborted || !line.startsWith('data: ')) continue;
			onMessage();
			this.#receive(JSON.parse(line.slice('data: '.length)));
		}
	}
}
