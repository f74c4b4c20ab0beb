import type { MaybePromise, RequestEvent } from '@kitlib/http';
import { runStep } from '@kitlib/http/steps';
import { runHandle } from './run-handle.js';
import type { Handle, ResolveOptions } from './types.js';

/** Merges the `resolve` options of two hooks. Both transforms run, the inner one first. For other options, the outer hook wins. */
export function mergeResolveOptions(
	outer?: ResolveOptions,
	inner?: ResolveOptions
): ResolveOptions | undefined {
	if (!outer || !inner) return outer ?? inner;
	const { transformPageChunk: first } = inner;
	const { transformPageChunk: second } = outer;
	return {
		filterSerializedResponseHeaders:
			outer.filterSerializedResponseHeaders ?? inner.filterSerializedResponseHeaders,
		preload: outer.preload ?? inner.preload,
		transformPageChunk:
			first && second
				? async ({ html, done }) => second({ html: (await first({ html, done })) ?? '', done })
				: (first ?? second)
	};
}

/**
 * Joins `handle` hooks into one. The first is outermost. Their `transformPageChunk`s all run, the
 * last hook's first. Of the other options, the first hook that sets one decides.
 */
export function sequence(...handlers: Handle[]): Handle {
	const wrong = handlers.findIndex((handler) => typeof handler !== 'function');
	if (wrong >= 0) throw new TypeError(`Argument ${wrong + 1} of sequence() is not a function.`);

	return ({ event, resolve }) => {
		function run(
			index: number,
			event: RequestEvent,
			options?: ResolveOptions
		): MaybePromise<Response> {
			const handle = handlers[index];
			if (!handle) return resolve(event, options);
			const input: Parameters<Handle>[0] = {
				event,
				resolve: (next, own) => run(index + 1, next, mergeResolveOptions(options, own))
			};
			// An earlier hook may change this hook's response, so `runHandle` copies it. The first hook needs no copy.
			return runStep(event, { kind: 'handle', name: handle.name || `${index}` }, () =>
				index === 0 ? handle(input) : runHandle(handle, input)
			);
		}
		return run(0, event);
	};
}
