import { byteSizeOf } from '@kitlib/http';
import type { SubscribeOptions, Subscription } from '@kitlib/http/websocket';

/** Ends a subscription that has fallen too far behind. */
export class SlowSubscriberError extends Error {
	override name = 'SlowSubscriberError';
}

/** The bytes that are counted for each waiting message on top of its text, so that tiny ones are limited too. */
const OVERHEAD = 64;
const DONE = { done: true, value: undefined } as const;

type Link = { text: string; next?: Link };

/** One subscriber's waiting messages. All subscribers share a message's text, and each parses its own copy. */
export class Inbox<Message> implements Subscription<Message> {
	readonly ready: Promise<void>;
	/** Resolves `ready`. */
	markReady!: () => void;
	#channel: string;
	#options: SubscribeOptions;
	#limit: number;
	#leave: () => void;
	#first: Link | undefined;
	#last: Link | undefined;
	#size = 0;
	#gap = false;
	#closed = false;
	#failure: Error | undefined;
	#waiting: Array<() => void> = [];

	constructor(channel: string, options: SubscribeOptions, leave: () => void) {
		this.#channel = channel;
		this.#options = options;
		this.#limit = byteSizeOf(options.maxBacklog ?? '8M', 'maxBacklog');
		this.#leave = leave;
		this.ready = new Promise((resolve) => {
			this.markReady = resolve;
		});
		options.signal?.addEventListener('abort', this.close);
	}

	push(text: string): void {
		const link = { text };
		if (this.#last) this.#last.next = link;
		else this.#first = link;
		this.#last = link;
		this.#size += text.length + OVERHEAD;
		while (this.#size > this.#limit && this.#first && this.#first !== link) {
			if (this.#options.overflow !== 'drop') return this.#overflow();
			this.#removeFirst(this.#first);
			this.#gap = true;
		}
		this.#wake();
	}

	markGap(): void {
		this.#gap = true;
		this.#wake();
	}

	/** Ends the subscription, so that its loop throws. */
	fail(error: Error): void {
		this.#failure = error;
		this.close();
	}

	async next(): Promise<IteratorResult<Message, undefined>> {
		const { onGap } = this.#options;
		while (!this.#closed) {
			if (this.#gap && onGap) {
				this.#gap = false;
				return { done: false, value: onGap() as Message };
			}
			if (this.#first) return { done: false, value: JSON.parse(this.#removeFirst(this.#first)) };
			await new Promise<void>((resolve) => this.#waiting.push(resolve));
		}
		if (this.#failure) throw this.#failure;
		return DONE;
	}

	async return(): Promise<IteratorResult<Message, undefined>> {
		this.close();
		return DONE;
	}

	[Symbol.asyncIterator](): this {
		return this;
	}

	close = (): void => {
		if (this.#closed) return;
		this.#closed = true;
		this.#first = undefined;
		this.#last = undefined;
		this.#options.signal?.removeEventListener('abort', this.close);
		this.#leave();
		this.markReady();
		this.#wake();
	};

	#removeFirst({ text, next }: Link): string {
		this.#first = next;
		if (!next) this.#last = undefined;
		this.#size -= text.length + OVERHEAD;
		return text;
	}

	#overflow(): void {
		const error = new SlowSubscriberError(
			`A subscriber of "${this.#channel}" fell more than ${this.#limit} bytes behind, and was ended. ` +
				'The options maxBacklog and overflow change that.'
		);
		this.fail(error);
	}

	#wake(): void {
		if (this.#waiting.length > 0) for (const resolve of this.#waiting.splice(0)) resolve();
	}
}
