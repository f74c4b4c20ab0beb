import { runBatch, type Message, type SendOptions } from '@kitlib/cloudflare-jobs';
import type { AnyRecord } from '@kitlib/http';
import type { JobEntry } from '../jobs/definitions.js';

/** Cloudflare's default for `max_retries`. */
const RETRIES = 3;

/**
 * Makes queue bindings that deliver to the consumers in this process, because wrangler's proxy takes
 * messages but runs no consumer. Retries and the dead-letter queue follow the wrangler config.
 */
export function localQueues(
	jobs: JobEntry[],
	config: AnyRecord,
	host: () => Promise<{ jobs: JobEntry[]; env: AnyRecord }>
): AnyRecord {
	function deliver(
		queue: string,
		body: unknown,
		{ delaySeconds = 0 }: SendOptions = {},
		attempts = 1,
		id: string = crypto.randomUUID()
	): void {
		const settings: AnyRecord =
			config.queues?.consumers?.find((one: AnyRecord) => one.queue === queue) ?? {};
		async function consume(): Promise<void> {
			const { jobs: latest, env } = await host();
			const entry = latest.find(({ consumes }) => consumes === queue);
			if (!entry) return console.info('The queue %s has no consumer here. It got:', queue, body);
			const dead = settings.dead_letter_queue ?? entry.deadLetter;
			const retry: Message<unknown>['retry'] = (options) => {
				if (attempts <= (settings.max_retries ?? RETRIES))
					deliver(queue, body, options, attempts + 1, id);
				else if (dead) deliver(dead, body);
				else console.error('The queue %s has given up on:', queue, body);
			};
			const message = {
				id,
				body: structuredClone(body),
				timestamp: new Date(),
				attempts,
				ack() {},
				retry
			};
			await runBatch(
				(await entry.load())[entry.export],
				{ messages: [message] },
				{ env, name: entry.name }
			);
		}
		setTimeout(() => consume().catch(console.error), delaySeconds * 1000).unref();
	}

	/** Cloudflare sends JSON unless it is told otherwise, so a `Date` arrives as text here too. */
	const encoded = (body: unknown, { contentType = 'json' }: SendOptions = {}): unknown =>
		contentType === 'json' ? JSON.parse(JSON.stringify(body)) : structuredClone(body);

	const producers: AnyRecord[] = [
		...jobs.filter(({ kind }) => kind === 'queue'),
		...(config.queues?.producers ?? [])
	];
	return Object.fromEntries(
		producers
			.filter(({ remote }) => !remote)
			.map(({ binding, queue }) => [
				binding,
				{
					send: async (body: unknown, options?: SendOptions) =>
						deliver(queue, encoded(body, options), options),
					async sendBatch(messages: Iterable<SendOptions & { body: unknown }>) {
						for (const message of messages) deliver(queue, encoded(message.body, message), message);
					}
				}
			])
	);
}
