export { closeChannels, configureChannels, publish, subscribe } from './default-channels.js';
export type { Broker, BrokerLink, Hub } from './broker.js';
export { createChannels, type Channels, type ChannelsOptions } from './channels.js';
export { formatEvent, type ServerSentEvent } from './event-format.js';
export {
	checkSocketOrigin,
	handshake,
	isUpgrade,
	upgradeSocket,
	type SocketOriginOptions,
	type UpgradeOptions
} from './handshake.js';
export { createShutdown, delayShutdown, type Shutdown } from './shutdown.js';
export type * from './socket-types.js';
export { sse, type EventSourceFunction, type SseContext, type SseOptions } from './sse.js';
export { SlowSubscriberError, type SubscribeOptions, type Subscription } from './subscription.js';
