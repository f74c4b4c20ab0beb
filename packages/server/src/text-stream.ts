/** A body that sends `first`, and then each of `rest` as it comes and as the reader asks. */
export function textStream<Item>(
	first: string,
	rest: AsyncIterator<Item, void>,
	write: (item: Item) => string
): ReadableStream<Uint8Array> {
	const encoder = new TextEncoder();
	let cancelled = false;
	return new ReadableStream({
		start: (controller) => controller.enqueue(encoder.encode(first)),
		async pull(controller) {
			const next = await rest.next();
			if (cancelled) return;
			if (next.done) controller.close();
			else controller.enqueue(encoder.encode(write(next.value)));
		},
		cancel: () => void (cancelled = true)
	});
}
