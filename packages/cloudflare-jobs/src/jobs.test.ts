import { expect, test, vi } from 'vitest';
import { cron, queue, runBatch, setJobsEnv, withEdgeCache } from './index.js';

test('one bad message is retried alone, and what a consumer says of a message stands', async () => {
	vi.spyOn(console, 'error').mockImplementation(() => {});
	const job = queue({ binding: 'A' }, (message) => {
		if (message.body === 'later') message.retry({ delaySeconds: 5 });
		if (message.body === 'acked, then bad') message.ack();
		if (message.body.endsWith('bad')) throw new Error('no');
	});
	const said = [];
	const messages = ['good', 'bad', 'later', 'acked, then bad', 'last'].map((body) => ({
		body,
		ack: () => said.push('ack'),
		retry: (options) => said.push(options ?? 'retry')
	}));
	await runBatch(job, { messages }, { env: {} });
	expect(said).toEqual(['ack', 'retry', { delaySeconds: 5 }, 'ack', 'ack']);
});

test('a producer sends the body as it is, and names a binding that is missing', async () => {
	const [send, sendBatch] = [vi.fn(), vi.fn()];
	await expect(queue({ binding: 'A' })(1)).rejects.toThrow('only a request or a job');
	setJobsEnv({ A: { send, sendBatch } });
	await queue({ binding: 'A' })({ to: 'Ada' }, { delaySeconds: 1 });
	await queue({ binding: 'A' }).sendBatch(new Set([{ body: 2 }]));
	expect([send.mock.calls, sendBatch.mock.calls]).toEqual([
		[[{ to: 'Ada' }, { delaySeconds: 1 }]],
		[[[{ body: 2 }]]]
	]);
	await expect(queue({ binding: 'B' })(1)).rejects.toThrow('no binding B');
});

test('a declaration that cannot work is refused', () => {
	expect(() => cron({}, () => {})).toThrow('takes a schedule');
	expect(() => queue({ binding: 'A', consume: true })).toThrow('has no consumer');
	expect(() => withEdgeCache('', { sMaxAge: -1 })).toThrow('whole numbers');
});

test('withEdgeCache sets the lifetimes, and adds to Vary', () => {
	expect(withEdgeCache('body').headers.get('cache-control')).toBe(
		'public, max-age=0, s-maxage=300'
	);
	expect(
		withEdgeCache(new Response('', { headers: { vary: 'a' } }), { vary: ['b'] }).headers.get('vary')
	).toBe('a, b');
});

test('withEdgeCache leaves the response that it is given as it was', () => {
	const kept = new Response(null, { status: 204 });
	withEdgeCache(kept, { vary: ['a'] });
	expect([...kept.headers]).toEqual([]);
});
