/** The subscribers of one process, as a broker sees them. */
export interface Hub {
	/** Hands a message, as JSON, to the subscribers of a channel. */
	deliver(channel: string, text: string): void;
	/** Says that the channel is subscribed again, after a time in which messages may have been lost. */
	resumed(channel: string): void;
	/** Ends the subscriptions of a channel that the broker will not carry. Their loops throw `error`. */
	refused?(channel: string, error: Error): void;
	report(error: unknown): void;
}

/** One process's connection to a broker. */
export interface BrokerLink {
	/** Resolves once the broker has taken the message. */
	publish(channel: string, text: string): Promise<void>;
	/** Is called for a channel's first subscriber. It resolves once the broker sends that channel here, and never rejects. */
	subscribe(channel: string): Promise<void>;
	/** Is called when a channel's last subscriber has left. */
	unsubscribe(channel: string): void;
	close(): Promise<void>;
}

/** Carries messages to every process that subscribes, the publishing one too. */
export type Broker = (hub: Hub) => BrokerLink;

/** The broker of a single process. */
export const inProcess: Broker = (hub) => ({
	publish: async (channel, text) => hub.deliver(channel, text),
	subscribe: async () => {},
	unsubscribe() {},
	close: async () => {}
});
