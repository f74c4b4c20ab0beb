import type { RedisClientOptions } from 'redis';
import type { Broker, BrokerLink, Hub } from '../broker.js';
import { assertDelay } from '../delay.js';
import { Line, within, type Client } from './line.js';
import { createListener } from './listener.js';
import { reportOutage, type Settings } from './settings.js';

/** The options of {@link redisBroker}. */
export interface RedisBrokerOptions {
	/** Such as `redis://user:password@host:6379`. */
	url: string;
	/** Keeps apps that share a server apart. `'kitlib'` by default. */
	prefix?: string;
	/** How many milliseconds a `publish` waits for Redis before it rejects. 5,000 by default. */
	timeout?: number;
	/** More options for the `createClient` of the `redis` package, such as those of TLS. */
	client?: RedisClientOptions;
}

/** The version of the format: a Redis channel `PREFIX:1:NAME`, whose messages are JSON. */
const VERSION = 1;
/** How many characters of messages may wait for Redis, each counted with an overhead. */
const [MAX_PENDING, OVERHEAD] = [64 * 1024 ** 2, 1024];

function createPublisher(
	hub: Hub,
	{ options, timeout, key }: Settings
): Pick<BrokerLink, 'publish' | 'close'> {
	const waiting = new Set<(client: Client) => void>();
	const sending = new Set<Promise<unknown>>();
	let pending = 0;
	let line: Line | undefined;

	function up(client: Client): void {
		for (const send of waiting) send(client);
		waiting.clear();
	}

	return {
		async publish(channel, text) {
			if (pending > MAX_PENDING) throw new Error('Too many messages are waiting for Redis.');
			line ??= new Line(options, timeout, { up, down: (error) => reportOutage(hub, error) });
			let send!: (client: Client) => void;
			const sent = within(
				timeout,
				new Promise((resolve) => (send = (client) => resolve(client.publish(key(channel), text))))
			);
			if (line.client) send(line.client);
			else waiting.add(send);
			pending += text.length + OVERHEAD;
			sending.add(sent);
			await sent.finally(() => {
				pending -= text.length + OVERHEAD;
				sending.delete(sent);
				waiting.delete(send);
			});
		},
		async close() {
			await Promise.allSettled(sending);
			line?.close();
		}
	};
}

/** Carries channels over Redis. It connects when first used, and again after every failure. */
export function redisBroker({
	url,
	prefix = 'kitlib',
	timeout = 5000,
	client
}: RedisBrokerOptions): Broker {
	// The URL is not shown, as it may hold a password.
	if (!/^rediss?:\/\//.test(url) || !URL.canParse(url)) {
		throw new TypeError(
			'redisBroker needs a url such as "redis://localhost:6379". Is its variable set?'
		);
	}
	assertDelay('timeout', timeout, 1);
	const settings: Settings = {
		options: { ...client, url },
		timeout,
		key: (channel) => `${prefix}:${VERSION}:${channel}`
	};
	return (hub) => {
		const [publisher, listener] = [createPublisher(hub, settings), createListener(hub, settings)];
		return {
			...listener,
			publish: publisher.publish,
			close: async () => void (await Promise.all([listener.close(), publisher.close()]))
		};
	};
}
