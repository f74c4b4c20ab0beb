import { AsyncLocalStorage } from 'node:async_hooks';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createTurns } from './turns.js';

/** Stops the clock, and gives a function that moves it by some milliseconds. */
function stopClock() {
	let now = 0;
	onTestFinished(vi.spyOn(process, 'uptime').mockImplementation(() => now / 1000).mockRestore);
	return (ms) => (now += ms);
}

/** How many of some heavy requests, all read at once, are answered in each turn of the event loop. */
async function answersByTurn(count, otherWork = 0) {
	const [spend, nextTurn] = [stopClock(), createTurns()];
	await nextTurn().then(() => spend(5));
	await new Promise(setImmediate);
	const answered = [];
	for (let n = 0; n < count; n += 1) {
		void nextTurn().then(() => {
			spend(5);
			answered.push(n);
		});
	}
	const turns = [];
	for (let before = 0; before < count; before = answered.length) {
		spend(otherWork);
		await new Promise(setImmediate);
		turns.push(answered.length - before);
	}
	expect(answered).toEqual([...answered.keys()]);
	return turns;
}

test('light requests go through their steps together, heavy ones alone, each in its own context', async () => {
	const spend = stopClock();
	const [nextTurn, context] = [createTurns(), new AsyncLocalStorage()];
	async function serve(cost) {
		let steps = '';
		async function request() {
			await nextTurn();
			for (const step of [1, 2]) await (steps += context.getStore() + step);
			spend(cost);
		}
		await Promise.all(['a', 'b'].map((name) => context.run(name, request)));
		await new Promise(setImmediate);
		return steps;
	}
	const orders = [await serve(0.1), await serve(5), await serve(0.1), await serve(0.1)];
	expect(orders).toEqual(['a1b1a2b2', 'a1b1a2b2', 'a1a2b1b2', 'a1b1a2b2']);
});

test('the event loop turns between groups, so that it can accept new connections', async () => {
	expect(await answersByTurn(4)).toEqual([1, 1, 1, 1]);
});

test('other work that fills each turn does not starve the requests', async () => {
	expect(await answersByTurn(30, 21)).toEqual([1, 11, 11, 7]);
});

test('a flood is answered in the turn that read it, but for a bounded rest', async () => {
	expect((await answersByTurn(1000)).slice(0, 2)).toEqual([744, 1]);
});
