import type { RedisClientOptions } from 'redis';
import type { Broker, BrokerLink, Hub } from '../broker.js';
import { assertDelay } from '../delay.js';
import { ReconnectingClient, within, type Client } from './reconnecting-client.js';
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
	/** The messages that wait for a connection, each with the function that sends it. */
	const waiting = new Map<object, (client: Client) => void>();
	const sending = new Set<Promise<unknown>>();
	let pending = 0;
	let connection: ReconnectingClient | undefined;

	function up(client: Client): void {
		for (const send of waiting.values()) send(client);
		waiting.clear();
	}

	return {
		async publish(channel, text) {
			if (pending > MAX_PENDING) throw new Error('Too many messages are waiting for Redis.');
			connection ??= new ReconnectingClient(options, timeout, {
				up,
				down: (error) => reportOutage(hub, error)
			});
			const { client: connected } = connection;
			const message = { channel, text };
			const publishing = new Promise((resolve) => {
				const send = (client: Client): void => resolve(client.publish(key(channel), text));
				if (connected) send(connected);
				else waiting.set(message, send);
			});
			const sent = within(timeout, publishing);
			pending += text.length + OVERHEAD;
			sending.add(sent);
			await sent.finally(() => {
				pending -= text.length + OVERHEAD;
				sending.delete(sent);
				waiting.delete(message);
			});
		},
		async close() {
			await Promise.allSettled(sending);
			connection?.close();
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
