import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createShutdown, delayShutdown, sse } from './index.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const never = () => new Promise(() => {});

test('a source that ignores its signal holds a shutdown for five seconds, and no longer', async () => {
	const { onShutdown, shutdown } = createShutdown();
	async function* deaf() {
		yield { data: await never() };
	}
	const body = sse(deaf, { onShutdown }).text();
	await vi.advanceTimersByTimeAsync(0);
	const stopped = vi.fn();
	void shutdown().then(stopped);
	await vi.advanceTimersByTimeAsync(4999);
	expect([await body, stopped.mock.calls.length]).toEqual([':\n\n', 0]);
	await vi.advanceTimersByTimeAsync(1);
	expect(stopped).toHaveBeenCalled();
});

test('work that never ends is forgotten after ten minutes', async () => {
	const forget = vi.fn();
	delayShutdown(() => forget, never());
	await vi.advanceTimersByTimeAsync(599_999);
	expect(forget).not.toHaveBeenCalled();
	await vi.advanceTimersByTimeAsync(1);
	expect(forget).toHaveBeenCalled();
});

test('a shutdown waits for work that begins while it waits, whatever else fails', async () => {
	const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
	const { onShutdown, waitUntil, shutdown } = createShutdown();
	const order = [];
	const after = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
	onShutdown(() => Promise.reject(new Error('failed')));
	waitUntil(after(10).then(() => onShutdown(() => after(10).then(() => order.push('late')))));
	void shutdown().then(() => order.push('stopped'));
	await vi.advanceTimersByTimeAsync(20);
	expect([order, `${logged.mock.calls}`]).toEqual([['late', 'stopped'], 'Error: failed']);
	logged.mockRestore();
});
