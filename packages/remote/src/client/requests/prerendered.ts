import { prerenderedPath, type Outcome } from '../../wire.js';
import type { RemoteHost } from '../host.js';
import { readReply } from './reply.js';
import { send } from './send.js';

/** The start of each cache's name. The number is the version of the stored format. */
const CACHE_PREFIX = 'kitlib:remote:1:';

/** Opens the cache of this version of the app, and deletes those of its other versions. */
async function openCache({ version, path }: RemoteHost): Promise<Cache | undefined> {
	if (!version) return;
	// The name has the path in it, because several apps may share an origin.
	const appPrefix = `${CACHE_PREFIX}${path} `;
	for (const name of await caches.keys())
		if (name.startsWith(appPrefix) && name !== appPrefix + version) await caches.delete(name);
	return caches.open(appPrefix + version);
}

/**
 * Makes the function that gets a prerendered result, and keeps it in the browser's Cache API. If that
 * is missing, blocked or full, the result comes from the network each time.
 */
export function createPrerenderedLoader(
	host: RemoteHost
): (id: string, payload: string) => Promise<Outcome> {
	let opening: Promise<Cache | undefined> | undefined;
	return async (id, payload) => {
		const path = prerenderedPath(id, payload);
		const url = `${host.path}/${path}`;
		opening ??= openCache(host).catch(() => undefined);
		const cache = await opening;
		const cached = await cache?.match(url).catch(() => undefined);
		const outcome = await readReply(cached ?? (await send(host, path)));
		if (!cached && outcome.type === 'result')
			await cache?.put(url, new Response(JSON.stringify(outcome))).catch(() => {});
		return outcome;
	};
}
