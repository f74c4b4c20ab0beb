export { delayShutdown } from '@kitlib/http/long-lived';
export {
	checkSocketOrigin,
	isUpgrade,
	type Connection,
	type Peer,
	type Socket,
	type SocketClose,
	type SocketMessage,
	type SocketOriginOptions,
	type SubscribeOptions,
	type Subscription,
	type Upgrader,
	type Wire
} from '@kitlib/http/websocket';
export { closeChannels, configureChannels, publish, subscribe } from './default-channels.js';
export type { Broker, BrokerLink, Hub } from './broker.js';
export { createChannels, type Channels, type ChannelsOptions } from './channels.js';
export { formatEvent, type ServerSentEvent } from './event-format.js';
export { handshake, upgradeSocket, type UpgradeOptions } from './handshake.js';
export { createShutdown, type Shutdown } from './shutdown.js';
export { sse, type EventSourceFunction, type SseContext, type SseOptions } from './sse.js';
export { SlowSubscriberError } from './subscription.js';
