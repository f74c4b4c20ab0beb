import { once } from 'node:events';
import { createChannels } from '@kitlib/realtime';
import { redisBroker } from '@kitlib/realtime/redis';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createApp } from '../support/apps.js';
import { freePort, launch, run } from '../support/processes.js';
import { enterRoom, listen, LIVE_APP, publishOn } from './live-clients.js';
import { forTest } from './probes.js';

async function startRedis(port) {
	port ??= await freePort();
	const { child, output } = launch(
		'redis-server',
		['--port', `${port}`, '--bind', '127.0.0.1', '--save', ''],
		{}
	);
	const exited = once(child, 'exit');
	const stop = () => (child.kill('SIGKILL'), exited);
	onTestFinished(stop);
	await expect.poll(output).toContain('Ready to accept');
	const command = async (...args) =>
		(await run('redis-cli', ['-p', `${port}`, ...args])).output.trim();
	return { port, url: `redis://127.0.0.1:${port}`, child, stop, command };
}

function channelsOn(url, options) {
	const onError = vi.fn();
	const channels = createChannels({ broker: redisBroker({ url, ...options }), onError });
	onTestFinished(channels.close);
	return { ...channels, errors: () => onError.mock.calls.map(([error]) => error.message) };
}

test('two servers share channels, also after Redis has restarted, and stop by themselves', async () => {
	const redis = await startRedis();
	const hooks = `import { configureChannels } from '@kitlib/all/realtime';
		import { redisBroker } from '@kitlib/all/realtime/redis';
		export const init = () => configureChannels({ broker: redisBroker({ url: '${redis.url}' }) });`;
	const app = await createApp({ from: LIVE_APP, files: { 'src/hooks.server.js': hooks } });
	onTestFinished(app.remove);
	await app.build();
	const env = { SHUTDOWN_TIMEOUT: '600' };
	const servers = [await forTest(app.start(env)), await forTest(app.start(env))];
	const streams = await Promise.all(servers.map((server) => listen(server, 'all')));
	const client = await enterRoom(servers[1], 'all');
	const expectAll = (...wanted) =>
		expect.poll(() => streams.map(({ data }) => data().slice(1))).toEqual([wanted, wanted]);

	await publishOn(servers[0], 'all', 1);
	await publishOn(servers[1], 'all', 2);
	await expectAll('1', '2');
	await redis.stop();
	await expect.poll(servers[0].output).toContain('Redis cannot be reached');
	await startRedis(redis.port);
	await expectAll('1', '2', 'gap');
	await publishOn(servers[0], 'all', 3);
	await expectAll('1', '2', 'gap', '3');
	await expect.poll(() => client.messages.slice(1)).toEqual(['1', '2', '3']);

	const exits = Promise.all(servers.map(({ child }) => once(child, 'exit')));
	for (const { child } of servers) child.kill('SIGTERM');
	expect((await exits).map(([status]) => status)).toEqual([0, 0]);
});

test('messages keep their order and their format, and subscriptions leave nothing behind', async () => {
	const redis = await startRedis();
	const [here, there] = [channelsOn(redis.url), channelsOn(redis.url)];
	for (let i = 0; i < 50; i += 1) here.subscribe('a').close();
	const subscription = here.subscribe('a');
	await subscription.ready;
	const numbers = Array.from({ length: 2000 }, (_, i) => i);
	await Promise.all(numbers.map((i) => there.publish('a', i)));
	await redis.command('publish', 'kitlib:1:a', 'not JSON');
	await redis.command('publish', 'kitlib:1:a', '{"from":"elsewhere"}');
	const received = [];
	for await (const message of subscription) if (received.push(message) > numbers.length) break;
	expect(received).toEqual([...numbers, { from: 'elsewhere' }]);
	expect(here.errors()).toEqual(['A message on the Redis channel kitlib:1:a is not JSON.']);
	await expect.poll(() => redis.command('pubsub', 'channels')).toBe('');
});

test('a publish waits for Redis for a while, and one that was refused is never sent', async () => {
	const port = await freePort();
	const url = `redis://127.0.0.1:${port}`;
	const [hasty, patient] = [
		channelsOn(url, { timeout: 500 }),
		channelsOn(url, { timeout: 60_000 })
	];
	const early = patient.subscribe('a', { onGap: () => 'gap' });
	await expect(hasty.publish('a', 'refused')).rejects.toThrow('did not answer within 500 ms');
	const waiting = patient.publish('b', 'waited');
	const redis = await startRedis(port);
	await waiting;
	expect((await early.next()).value).toBe('gap');
	await expect
		.poll(() =>
			hasty.publish('a', 'sent').then(
				() => true,
				() => false
			)
		)
		.toBe(true);
	expect((await early.next()).value).toBe('sent');
	expect(await redis.command('info', 'commandstats')).toContain('cmdstat_publish:calls=2,');
});

test('a Redis that hangs is noticed, and a wrong URL is refused without being shown', async () => {
	const redis = await startRedis();
	const channels = channelsOn(redis.url, { timeout: 1000 });
	const subscription = channels.subscribe('a', { onGap: () => 'gap' });
	await subscription.ready;
	redis.child.kill('SIGSTOP');
	await expect.poll(channels.errors).toEqual([expect.stringContaining('cannot be reached')]);
	redis.child.kill('SIGCONT');
	expect((await subscription.next()).value).toBe('gap');
	expect(() => redisBroker({ url: 'http://:secret@host' })).toThrow(
		/^redisBroker needs a url(?!.*secret)/
	);
});

/** The URL of a user who may use only these channels and commands. */
async function limitedUser(redis, ...rules) {
	await redis.command('acl', 'setuser', 'app', 'on', '>word', 'resetchannels', ...rules);
	return redis.url.replace('//', '//app:word@');
}

const connectionsOf = async (redis) =>
	(await redis.command('client', 'list', 'type', 'pubsub')).match(/^id=\d+/gm);

test('a channel that Redis refuses ends its own subscribers, and no others', async () => {
	const redis = await startRedis();
	const url = await limitedUser(redis, '+@all', '&kitlib:1:open*', '&kitlib:1:revoked');
	const channels = channelsOn(url);
	const subscribe = (name) => channels.subscribe(name, { onGap: () => 'gap' });
	const [early, revoked] = [subscribe('open early'), subscribe('revoked')];
	await early.ready;
	const before = await connectionsOf(redis);

	const [refused, beside] = [subscribe('closed'), subscribe('open beside')];
	await expect.poll(channels.errors).toEqual([expect.stringMatching(/kitlib:1:closed.*NOPERM/)]);
	await expect(refused.next()).rejects.toThrow(/kitlib:1:closed.*NOPERM/);
	await beside.ready;
	await channels.publish('open early', 1);
	await channels.publish('open beside', 2);
	expect([(await early.next()).value, (await beside.next()).value]).toEqual([1, 2]);
	expect(await connectionsOf(redis)).toEqual(before);

	// Redis closes the connection of a client that loses a channel.
	await limitedUser(redis, '&kitlib:1:open*');
	await expect(revoked.next()).rejects.toThrow(/kitlib:1:revoked.*NOPERM/);
	expect((await early.next()).value).toBe('gap');
	await channels.publish('open early', 3);
	expect((await early.next()).value).toBe(3);
});

test('a user who may not PING keeps its connection', async () => {
	const redis = await startRedis();
	const channels = channelsOn(await limitedUser(redis, '+@all', '-ping', 'allchannels'));
	vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
	onTestFinished(() => void vi.useRealTimers());
	const subscription = channels.subscribe('a', { onGap: () => 'gap' });
	await subscription.ready;
	vi.advanceTimersByTime(10_000);
	vi.useRealTimers();
	await expect.poll(() => redis.command('info', 'errorstats')).toContain('NOPERM');
	await redis.command('publish', 'kitlib:1:a', '1');
	expect([channels.errors(), (await subscription.next()).value]).toEqual([[], 1]);
});

test('after an outage, thousands of channels are subscribed with a few commands', async () => {
	const redis = await startRedis();
	const channels = channelsOn(redis.url);
	const subscriptions = Array.from({ length: 2500 }, (_, i) =>
		channels.subscribe(`room ${i}`, { onGap: () => 'gap' })
	);
	await Promise.all(subscriptions.map(({ ready }) => ready));
	await redis.command('config', 'resetstat');
	await redis.command('client', 'kill', 'type', 'pubsub');
	const first = await Promise.all(subscriptions.map((one) => one.next()));
	expect(new Set(first.map(({ value }) => value))).toEqual(new Set(['gap']));
	expect(await redis.command('info', 'commandstats')).toContain('cmdstat_subscribe:calls=3,');
	await channels.publish('room 2499', 'last');
	expect((await subscriptions[2499].next()).value).toBe('last');
});
