import type { BrokerLink, Hub } from '../broker.js';
import { isRefusal, Line, type Client } from './line.js';
import { reportOutage, type Settings } from './settings.js';

/** How many channels one command names at most. */
const BATCH_SIZE = 1000;

/** A channel that has subscribers. */
interface WantedChannel {
	heard: () => void;
	/** Redis has been away since its subscribers came. */
	missed: boolean;
}

/** One connection, and how far it has followed the wanted channels. */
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
	let line: Line | undefined;
	let session: Session | undefined;
	let away = false;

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
		line?.hold(wanted.size > 0);
		hub.report(error);
		hub.refused?.(channel, error);
		state?.heard();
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
		state?.heard();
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

	/** One round of changes at a time, because the client loses track of a channel that has two under way. */
	async function update(current: Session): Promise<void> {
		if (current.updating) return;
		current.updating = true;
		try {
			// The other changes of this tick join the round.
			await Promise.resolve();
			while (current === session && current.changed.size > 0) await sendChanges(current);
		} catch (error) {
			line?.drop(current.client, error);
		} finally {
			current.updating = false;
		}
	}

	function noteChange(channel: string): void {
		line?.hold(wanted.size > 0);
		if (!session) return;
		session.changed.add(channel);
		void update(session);
	}

	function up(client: Client): void {
		away = false;
		session = { client, subscribed: new Set(), changed: new Set(wanted.keys()), updating: false };
		void update(session);
	}

	function down(error: unknown): void {
		away = true;
		session = undefined;
		for (const state of wanted.values()) state.missed = true;
		reportOutage(hub, error);
	}

	return {
		subscribe: (channel) =>
			new Promise((heard) => {
				line ??= new Line(options, timeout, { up, down });
				wanted.set(channel, { heard, missed: away });
				noteChange(channel);
			}),
		unsubscribe(channel) {
			wanted.get(channel)?.heard();
			wanted.delete(channel);
			noteChange(channel);
		},
		async close() {
			session = undefined;
			for (const { heard } of wanted.values()) heard();
			line?.close();
		}
	};
}
