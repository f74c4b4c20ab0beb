import { byteSizeOf, type ByteSize } from '@kitlib/http';
import { byteLength } from '@kitlib/http/encoding';
import type { SubscribeOptions, Subscription } from '@kitlib/http/websocket';
import { inProcess, type Broker, type BrokerLink, type Hub } from './broker.js';
import { Inbox } from './subscription.js';

/** How channels carry messages. */
export interface ChannelsOptions {
	/** Without one, messages stay in this process. */
	broker?: Broker;
	/** The largest message, as JSON. 1 MiB by default. */
	maxMessageSize?: ByteSize;
	/** Is called with each error, even that of a `publish` that nobody awaits. `console.error` by default. */
	onError?: (error: unknown) => void;
}

/** Named channels. Each subscriber gets a message at most once, and in the order of its publisher. */
export interface Channels {
	/** Sends a JSON value to the channel's current subscribers. It rejects if the broker has not taken it. */
	publish(channel: string, message: unknown): Promise<void>;
	/** Listens from now on, until its signal aborts, its loop is left or it is closed. */
	subscribe<Message = unknown>(channel: string, options?: SubscribeOptions): Subscription<Message>;
	/** Replaces the options. Subscriptions move to the new broker. */
	configure(options: ChannelsOptions): void;
	/** Ends every subscription, and the connections to the broker. A later use opens them again. */
	close(): Promise<void>;
}

/** The subscribers of one channel. */
interface Subscribers {
	inboxes: Set<Inbox<unknown>>;
	/** Resolves once the broker sends this channel's messages here. */
	ready: Promise<void>;
}

function assertName(channel: unknown): void {
	if (typeof channel === 'string' && channel) return;
	throw new TypeError(
		`A channel's name must be a string that is not empty, not ${JSON.stringify(channel)}.`
	);
}

/** Makes a set of channels of its own. `publish` and `subscribe` use one that the whole process shares. */
export function createChannels(initial: ChannelsOptions = {}): Channels {
	const byChannel = new Map<string, Subscribers>();
	let options: ChannelsOptions;
	let limit: number;
	let opened: BrokerLink | undefined;

	const hub: Hub = {
		deliver: (channel, text) =>
			byChannel.get(channel)?.inboxes.forEach((inbox) => inbox.push(text)),
		resumed: (channel) => byChannel.get(channel)?.inboxes.forEach((inbox) => inbox.markGap()),
		refused: (channel, error) =>
			byChannel.get(channel)?.inboxes.forEach((inbox) => inbox.fail(error)),
		report: (error) => (options.onError ?? console.error)(error)
	};

	function link(): BrokerLink {
		opened ??= (options.broker ?? inProcess)(hub);
		return opened;
	}

	async function send(channel: string, message: unknown): Promise<void> {
		assertName(channel);
		const text = JSON.stringify(message) ?? 'null';
		if (byteLength(text) <= limit) return link().publish(channel, text);
		throw new RangeError(
			`A message for "${channel}" is larger than maxMessageSize, ${limit} bytes.`
		);
	}

	function leave(channel: string, inbox: Inbox<unknown>): void {
		const inboxes = byChannel.get(channel)?.inboxes;
		if (!inboxes?.delete(inbox) || inboxes.size > 0) return;
		byChannel.delete(channel);
		opened?.unsubscribe(channel);
	}

	async function unlink(): Promise<void> {
		const closing = opened?.close();
		opened = undefined;
		await closing;
	}

	const channels: Channels = {
		publish(channel, message) {
			const sent = send(channel, message);
			sent.catch(hub.report);
			return sent;
		},
		subscribe<Message>(channel: string, own: SubscribeOptions = {}) {
			assertName(channel);
			const inbox: Inbox<Message> = new Inbox(channel, own, () => leave(channel, inbox));
			if (own.signal?.aborted) {
				inbox.close();
				return inbox;
			}
			const subscribers = byChannel.get(channel) ?? {
				inboxes: new Set(),
				ready: link().subscribe(channel)
			};
			byChannel.set(channel, subscribers);
			subscribers.inboxes.add(inbox);
			void subscribers.ready.then(inbox.markReady);
			return inbox;
		},
		configure(given) {
			limit = byteSizeOf(given.maxMessageSize ?? '1M', 'maxMessageSize');
			options = given;
			unlink().catch(hub.report);
			for (const [channel, subscribers] of byChannel) {
				subscribers.ready = link().subscribe(channel);
				void subscribers.ready.then(() => hub.resumed(channel));
			}
		},
		close() {
			const closing = unlink();
			for (const { inboxes } of byChannel.values()) inboxes.forEach((inbox) => inbox.close());
			return closing;
		}
	};
	channels.configure(initial);
	return channels;
}
