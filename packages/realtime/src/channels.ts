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
	/** Is told of each failure, also of a `publish` that nobody awaits. `console.error` by default. */
	onError?: (error: unknown) => void;
}

/** Named channels. Each subscriber gets a message at most once, and in the order of its publisher. */
export interface Channels {
	/** Sends a JSON value to those who subscribe now. It rejects if the broker has not taken it. */
	publish(channel: string, message: unknown): Promise<void>;
	/** Listens from now on, until its signal aborts, its loop is left or it is closed. */
	subscribe<Message = unknown>(channel: string, options?: SubscribeOptions): Subscription<Message>;
	/** Replaces the options. Subscriptions move to the new broker. */
	configure(options: ChannelsOptions): void;
	/** Ends every subscription, and the connections to the broker. A later use opens them again. */
	close(): Promise<void>;
}

interface Audience {
	inboxes: Set<Inbox<unknown>>;
	heard: Promise<void>;
}

function assertName(channel: unknown): void {
	if (typeof channel === 'string' && channel) return;
	throw new TypeError(
		`A channel's name must be a string that is not empty, not ${JSON.stringify(channel)}.`
	);
}

/** Makes a set of channels of its own. `publish` and `subscribe` use one that the whole process shares. */
export function createChannels(initial: ChannelsOptions = {}): Channels {
	const audiences = new Map<string, Audience>();
	let options: ChannelsOptions;
	let limit: number;
	let opened: BrokerLink | undefined;

	const hub: Hub = {
		deliver: (channel, text) =>
			audiences.get(channel)?.inboxes.forEach((inbox) => inbox.push(text)),
		resumed: (channel) => audiences.get(channel)?.inboxes.forEach((inbox) => inbox.markGap()),
		refused: (channel, error) =>
			audiences.get(channel)?.inboxes.forEach((inbox) => inbox.fail(error)),
		report: (error) => (options.onError ?? console.error)(error)
	};
	const link = (): BrokerLink => (opened ??= (options.broker ?? inProcess)(hub));

	async function send(channel: string, message: unknown): Promise<void> {
		assertName(channel);
		const text = JSON.stringify(message) ?? 'null';
		if (byteLength(text) <= limit) return link().publish(channel, text);
		throw new RangeError(
			`A message for "${channel}" is larger than maxMessageSize, ${limit} bytes.`
		);
	}

	function leave(channel: string, inbox: Inbox<unknown>): void {
		const inboxes = audiences.get(channel)?.inboxes;
		if (!inboxes?.delete(inbox) || inboxes.size > 0) return;
		audiences.delete(channel);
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
			if (own.signal?.aborted) return (inbox.close(), inbox);
			const audience = audiences.get(channel) ?? {
				inboxes: new Set(),
				heard: link().subscribe(channel)
			};
			audiences.set(channel, audience);
			audience.inboxes.add(inbox);
			void audience.heard.then(inbox.heard);
			return inbox;
		},
		configure(given) {
			limit = byteSizeOf(given.maxMessageSize ?? '1M', 'maxMessageSize');
			options = given;
			unlink().catch(hub.report);
			for (const [channel, audience] of audiences) {
				audience.heard = link().subscribe(channel);
				void audience.heard.then(() => hub.resumed(channel));
			}
		},
		close() {
			const closing = unlink();
			for (const { inboxes } of audiences.values()) inboxes.forEach((inbox) => inbox.close());
			return closing;
		}
	};
	channels.configure(initial);
	return channels;
}
