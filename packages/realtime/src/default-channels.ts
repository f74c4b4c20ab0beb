import type { SubscribeOptions, Subscription } from '@kitlib/http/websocket';
import { createChannels, type Channels, type ChannelsOptions } from './channels.js';

// The channels are kept on the global object, so that two copies of this package share them, even after dev reloads one.
const SHARED = /* @__PURE__ */ Symbol.for('kitlib.channels');

function shared(): Channels {
	const holder: typeof globalThis & { [SHARED]?: Channels } = globalThis;
	holder[SHARED] ??= createChannels();
	return holder[SHARED];
}

/** Sends a JSON value to a channel's current subscribers. It rejects if the broker has not taken it. */
export function publish(channel: string, message: unknown): Promise<void> {
	return shared().publish(channel, message);
}

/** The messages of a channel from now on. In an event stream, pass its `signal`. */
export function subscribe<Message = unknown>(
	channel: string,
	options?: SubscribeOptions
): Subscription<Message> {
	return shared().subscribe(channel, options);
}

/** Sets the broker and the limits of {@link publish} and {@link subscribe}. Call it in the `init` hook. */
export function configureChannels(options: ChannelsOptions): void {
	shared().configure(options);
}

/** Ends every subscription of {@link subscribe}, and the connections to the broker. */
export function closeChannels(): Promise<void> {
	return shared().close();
}
