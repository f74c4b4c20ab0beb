import type { BrokerLink, Hub } from '../broker.js';
import { isRefusal, ReconnectingClient, type Client } from './reconnecting-client.js';
import { reportOutage, type Settings } from './settings.js';

/** How many channels one command names at most. */
const BATCH_SIZE = 1000;

/** A channel that has subscribers. */
interface WantedChannel {
	markReady: () => void;
	/** Whether Redis has been down since the channel got its subscribers. */
	missed: boolean;
}

/** One connection, with the channels that it has subscribed to so far. */
interface Session {
	client: Client;
	subscribed: Set<string>;
	/** The channels that have come or gone since Redis was last told. */
	changed: Set<string>;
	updating: boolean;
}

function inBatches(channels: string[]): string[][] {
	const batches: string[][] = [];
	for (let i = 0; i < channels.length; i += BATCH_SIZE)
		batches.push(channels.slice(i, i + BATCH_SIZE));
	return batches;
}

/** The half of a broker that subscribes. */
export function createListener(
	hub: Hub,
	{ options, timeout, key }: Settings
): Omit<BrokerLink, 'publish'> {
	const wanted = new Map<string, WantedChannel>();
	let connection: ReconnectingClient | undefined;
	let session: Session | undefined;
	let isDown = false;

	function receive(text: string, redisChannel: string): void {
		try {
			JSON.parse(text);
		} catch (cause) {
			const message = `A message on the Redis channel ${redisChannel} is not JSON.`;
			return hub.report(new Error(message, { cause }));
		}
		hub.deliver(redisChannel.slice(key('').length), text);
	}

	function refuse(channel: string, cause: Error): void {
		const message = `Redis refused a subscription to ${key(channel)}: ${cause.message}`;
		const error = new Error(message, { cause });
		const state = wanted.get(channel);
		wanted.delete(channel);
		connection?.hold(wanted.size > 0);
		hub.report(error);
		hub.refused?.(channel, error);
		state?.markReady();
	}

	async function subscribe(current: Session, channels: string[]): Promise<void> {
		try {
			await current.client.subscribe(channels.map(key), receive);
			for (const channel of channels) current.subscribed.add(channel);
		} catch (error) {
			if (!isRefusal(error)) throw error;
			// Redis refuses a whole command for one channel, and may not say which.
			if (channels.length > 1) await Promise.all(channels.map((one) => subscribe(current, [one])));
			else for (const channel of channels) refuse(channel, error);
		}
	}

	async function unsubscribe({ client, subscribed }: Session, channels: string[]): Promise<void> {
		await client.unsubscribe(channels.map(key));
		for (const channel of channels) subscribed.delete(channel);
	}

	function announce(channel: string): void {
		const state = wanted.get(channel);
		state?.markReady();
		if (!state?.missed) return;
		state.missed = false;
		hub.resumed(channel);
	}

	async function sendChanges(current: Session): Promise<void> {
		const { subscribed } = current;
		const changed = [...current.changed];
		current.changed.clear();
		const gone = changed.filter((channel) => !wanted.has(channel) && subscribed.has(channel));
		const added = changed.filter((channel) => wanted.has(channel) && !subscribed.has(channel));
		await Promise.all(inBatches(added).map((batch) => subscribe(current, batch)));
		if (current !== session) return;
		for (const channel of changed) {
			const staysSubscribed = subscribed.has(channel) && !current.changed.has(channel);
			if (staysSubscribed) announce(channel);
		}
		await Promise.all(inBatches(gone).map((batch) => unsubscribe(current, batch)));
	}

	/** Sends changes one round at a time, because the client loses track of a channel with two commands under way. */
	async function update(current: Session): Promise<void> {
		if (current.updating) return;
		current.updating = true;
		try {
			// The other changes of this tick join the round.
			await Promise.resolve();
			while (current === session && current.changed.size > 0) await sendChanges(current);
		} catch (error) {
			connection?.drop(current.client, error);
		} finally {
			current.updating = false;
		}
	}

	function noteChange(channel: string): void {
		connection?.hold(wanted.size > 0);
		if (!session) return;
		session.changed.add(channel);
		void update(session);
	}

	function up(client: Client): void {
		isDown = false;
		session = { client, subscribed: new Set(), changed: new Set(wanted.keys()), updating: false };
		void update(session);
	}

	function down(error: unknown): void {
		isDown = true;
		session = undefined;
		for (const state of wanted.values()) state.missed = true;
		reportOutage(hub, error);
	}

	return {
		subscribe: (channel) =>
			new Promise((markReady) => {
				connection ??= new ReconnectingClient(options, timeout, { up, down });
				wanted.set(channel, { markReady, missed: isDown });
				noteChange(channel);
			}),
		unsubscribe(channel) {
			wanted.get(channel)?.markReady();
			wanted.delete(channel);
			noteChange(channel);
		},
		async close() {
			session = undefined;
			for (const { markReady } of wanted.values()) markReady();
			connection?.close();
		}
	};
}
