import { createClient, ErrorReply, type RedisClientOptions } from 'redis';

/** A connected client of the `redis` package. */
export type Client = ReturnType<typeof createClient>;

/** The pause before the first new attempt to connect, and the longest, in milliseconds. */
const [FIRST_RETRY, LAST_RETRY] = [50, 2000];
/** A connection can die silently, so it is pinged at this interval, in milliseconds. */
const PING_INTERVAL = 10_000;

/** What a {@link ReconnectingClient} tells its owner. */
interface ConnectionEvents {
	up: (client: Client) => void;
	down: (error: unknown) => void;
}

/** Whether Redis has answered that it will not run a command. A new connection would get the same answer. */
export function isRefusal(error: unknown): error is Error {
	return error instanceof ErrorReply && /^(NOPERM|ERR)\b/.test(error.message);
}

/** Pings Redis. If it refuses the command, that also shows that the connection is alive. */
async function ping(client: Client): Promise<void> {
	try {
		await client.ping();
	} catch (error) {
		if (!isRefusal(error)) throw error;
	}
}

/** Rejects if `work` has not settled in time. */
export function within<T>(milliseconds: number, work: Promise<T>): Promise<T> {
	let timer: NodeJS.Timeout;
	const late = new Promise<never>((_, reject) => {
		timer = setTimeout(
			() => reject(new Error(`Redis did not answer within ${milliseconds} ms.`)),
			milliseconds
		);
	});
	return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/**
 * A connection to Redis that is made again after every failure. Each time it is a new client, so that no
 * command of the old one is sent twice. It keeps the process alive only after `hold(true)`.
 */
export class ReconnectingClient {
	/** The client, while it is connected. */
	client: Client | undefined;
	#options: RedisClientOptions;
	#timeout: number;
	#events: ConnectionEvents;
	#attempt: Client | undefined;
	#timer: NodeJS.Timeout | undefined;
	/** The failures since a ping last succeeded. They slow the retries of a connection that keeps breaking at once. */
	#failures = 0;
	#isDown = false;
	#held = false;
	#closed = false;

	constructor(options: RedisClientOptions, timeout: number, events: ConnectionEvents) {
		this.#options = options;
		this.#timeout = timeout;
		this.#events = events;
		this.#connect();
	}

	hold(held: boolean): void {
		this.#held = held;
		for (const handle of [this.#attempt, this.#timer]) handle?.[held ? 'ref' : 'unref']();
	}

	/** Gives up a client that has failed, and connects again. An outage is reported once. */
	drop(client: Client, error: unknown): void {
		if (client !== this.#attempt) return;
		this.#release();
		if (!this.#isDown) this.#events.down(error);
		this.#isDown = true;
		const pause = Math.min(FIRST_RETRY * 2 ** this.#failures++, LAST_RETRY);
		this.#later(() => this.#connect(), pause * (0.5 + Math.random() / 2));
	}

	close(): void {
		this.#closed = true;
		this.#release();
	}

	#connect(): void {
		const socket = { ...this.#options.socket, reconnectStrategy: false as const };
		const client = createClient({ ...this.#options, socket, disableOfflineQueue: true }) as Client;
		this.#attempt = client;
		client.on('error', (error) => this.drop(client, error));
		this.hold(this.#held);
		this.#check(client, client.connect(), () => {
			this.client = client;
			this.#isDown = false;
			this.#events.up(client);
		});
	}

	#ping(client: Client): void {
		this.#check(client, ping(client), () => {
			this.#failures = 0;
		});
	}

	/** Waits for the client's answer, and then schedules the next ping. */
	#check(client: Client, answer: Promise<unknown>, then: () => void): void {
		const isCurrent = (): boolean => client === this.#attempt;
		this.#later(
			() => this.drop(client, new Error(`Redis did not answer within ${this.#timeout} ms.`)),
			this.#timeout
		);
		answer.then(
			() => {
				if (!isCurrent()) return void (client.isOpen && client.destroy());
				this.#later(() => this.#ping(client), PING_INTERVAL);
				then();
			},
			(error) => this.drop(client, error)
		);
	}

	#later(run: () => void, milliseconds: number): void {
		clearTimeout(this.#timer);
		if (!this.#closed) this.#timer = setTimeout(run, milliseconds);
		if (!this.#held) this.#timer?.unref();
	}

	#release(): void {
		const client = this.#attempt;
		this.client = undefined;
		this.#attempt = undefined;
		clearTimeout(this.#timer);
		if (client?.isOpen) client.destroy();
	}
}
