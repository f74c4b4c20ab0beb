import type { RedisClientOptions } from 'redis';
import type { Hub } from '../broker.js';

/** What both halves of a broker work with. */
export interface Settings {
	options: RedisClientOptions;
	timeout: number;
	/** The Redis channel of one of the app's channels: a prefix, and then its name. */
	key: (channel: string) => string;
}

/** Tells the app that a connection is lost. */
export function reportOutage(hub: Hub, cause: unknown): void {
	hub.report(
		new Error('Redis cannot be reached. Channels connect again by themselves.', { cause })
	);
}
