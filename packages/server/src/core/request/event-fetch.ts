import type { Incoming } from '@kitlib/http';
import { underBase } from '@kitlib/http/paths';
import { createEventFetch } from '@kitlib/load/server';
import type { AppState, Context } from '../context.js';
import type { HostOptions } from '../options.js';
import { tryDecodePath } from './url.js';

/** The pipeline's `respond`. It is passed in, because the pipeline imports this stage. */
export type Respond = (
	app: AppState,
	incoming: Incoming,
	host: HostOptions,
	parent: Context
) => Promise<Response>;

/** How deep calls of `event.fetch` to the app itself may nest. */
const MAX_DEPTH = 10;

async function fetchFromApp(
	from: Context,
	incoming: Incoming,
	respond: Respond
): Promise<Response> {
	const { app } = from;
	const path = underBase(tryDecodePath(new URL(incoming.url).pathname) ?? '', app.settings.base);
	const file = path && (await app.options.fetchFile?.(path, incoming));
	if (file) return file;
	if (from.depth < MAX_DEPTH) return respond(app, incoming, from.host, from);
	throw new Error(
		`event.fetch went ${MAX_DEPTH} requests deep at ${incoming.url}. Does a route fetch itself?`
	);
}

/** Makes `event.fetch`. Most requests never call it, so the real function is made by the first call. */
export function lazyEventFetch(context: Context, respond: Respond): typeof fetch {
	let fetcher: typeof fetch | undefined;
	return (input, init) => {
		fetcher ??= createEventFetch(context.event, {
			base: encodeURI(context.app.settings.base),
			handleFetch: context.app.hooks.handleFetch,
			internal: (incoming) => fetchFromApp(context, incoming, respond)
		});
		return fetcher(input, init);
	};
}
