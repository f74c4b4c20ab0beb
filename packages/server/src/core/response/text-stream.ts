import {
	askForConnectionContext,
	delayShutdown,
	type ConnectionContext
} from '@kitlib/http/long-lived';

async function skipToEnd(items: AsyncIterator<unknown, void>): Promise<void> {
	let next = await items.next();
	while (!next.done) next = await items.next();
}

/** A body that sends `first`, and then each of `rest` as it comes and as the reader asks. */
export function textStream<Item>(
	first: string,
	rest: AsyncIterator<Item, void>,
	write: (item: Item) => string
): ReadableStream<Uint8Array> {
	const encoder = new TextEncoder();
	let cancelled = false;
	let onShutdown: ConnectionContext['onShutdown'];
	const body = new ReadableStream<Uint8Array>({
		start: (controller) => controller.enqueue(encoder.encode(first)),
		async pull(controller) {
			const next = await rest.next();
			if (cancelled) return;
			if (next.done) controller.close();
			else controller.enqueue(encoder.encode(write(next.value)));
		},
		cancel() {
			cancelled = true;
			// The client has left, but the app's promises are still running. A shutdown waits for them.
			if (onShutdown) delayShutdown(onShutdown, skipToEnd(rest));
		}
	});
	askForConnectionContext(body, (context) => {
		onShutdown = context.onShutdown;
	});
	return body;
}
