import { error, redirect } from '@sveltejs/kit';
import { command, form, getRequestEvent, query, requested } from '$app/server';
import { store } from '$lib/server/store.js';

const feedOf = () => (store().feed ??= { value: 0, starts: 0, open: new Set() });

/** Gives the stored value, and then does what `tell` says. */
export const feed = query.live('unchecked', async function* (name) {
	const own = feedOf();
	const { signal } = getRequestEvent().request;
	const orders = [];
	let wake = () => {};
	const listen = (order) => (orders.push(order), wake());
	signal.addEventListener('abort', () => listen('end'));
	own.starts += 1;
	own.open.add(listen);
	try {
		if (name === 'empty') return;
		if (name === 'missing' || own.value < 0) error(404, 'no feed');
		yield own.value;
		for (;;) {
			if (orders.length === 0) await new Promise((resolve) => (wake = resolve));
			const order = orders.shift();
			if (order === 'end') return;
			if (order === 'fail') error(410, 'gone');
			if (order === 'crash') throw new Error('broken');
			if (order === 'away') redirect(307, '/?from=feed');
			yield order;
		}
	} finally {
		own.open.delete(listen);
	}
});

export const tell = command('unchecked', (order) => {
	const own = feedOf();
	if (typeof order === 'number') own.value = order;
	for (const listen of own.open) listen(order);
});

/** Changes the value, and tells no stream. */
export const change = command('unchecked', async ({ value, then }) => {
	feedOf().value = value;
	if (then === 'reconnect') void feed('a').reconnect();
	if (then === 'all') await requested(feed, 5).reconnectAll();
	if (then !== 'each') return;
	const names = [];
	for (const { arg, query } of requested(feed, 5)) {
		names.push(arg);
		void query.reconnect();
	}
	return names;
});

export const touch = form(() => void (feedOf().value += 1));

export const firstOnServer = query(async () => {
	const awaited = [await feed('a'), await feed('a')];
	for await (const value of feed('a')) return [...awaited, value];
});

export const streams = command(() => ({ starts: feedOf().starts, open: feedOf().open.size }));
