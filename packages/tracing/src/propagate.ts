import { context, propagation, type Context } from '@opentelemetry/api';

let watching = false;

/** Drops all but the last of each propagated header from a flat list of names and values. */
function keepLast(headers: unknown[]): void {
	const [fields, seen] = [propagation.fields(), new Set<string>()];
	for (let i = headers.length - 2; i >= 0; i -= 2) {
		const name = `${headers[i]}`.toLowerCase();
		if (seen.has(name)) headers.splice(i, 2);
		else if (fields.includes(name)) seen.add(name);
	}
}

/**
 * An instrumentation of Node's `fetch` adds a second `traceparent`, and receivers drop a doubled header.
 * We subscribe late, so we run after it and keep its header, because its span is the closer parent.
 */
function yieldToInstrumentation(): void {
	watching = true;
	globalThis.process
		?.getBuiltinModule?.('node:diagnostics_channel')
		?.subscribe('undici:request:create', (message) => {
			const { headers } = (message as { request: { headers: unknown } }).request;
			if (Array.isArray(headers)) keepLast(headers);
		});
}

/** Writes a context into the headers of a fetch. */
export function propagate(
	sender: Context,
	headers: Record<string, string>,
	internal?: boolean
): void {
	// Sentry's propagator writes only the context that is active.
	context.with(sender, () => propagation.inject(context.active(), headers));
	if (!internal && !watching) yieldToInstrumentation();
}
