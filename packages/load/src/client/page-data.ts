import type { Transport } from '@kitlib/http';
import type { PageChunk, Revive } from '../wire.js';
import { createDeferreds } from './deferred.js';

/**
 * Runs the function that holds a page's data, and returns that data. The page's later scripts push the
 * outcomes of streamed promises to `chunks`. `ended` resolves when no more can come.
 */
export function revivePageData<T>(
	revive: Revive<T>,
	{
		transport = {},
		chunks = [],
		ended
	}: { transport?: Transport; chunks?: PageChunk[]; ended?: Promise<unknown> }
): T {
	const deferreds = createDeferreds();
	function decode(type: string, encoded: unknown): unknown {
		const transporter = transport[type];
		if (!transporter) throw new Error(`The transport hook has no "${type}".`);
		return transporter.decode(encoded);
	}
	function settle([id, fulfilled, script]: PageChunk): number {
		deferreds.settle(id, !!fulfilled, () => script(decode, deferreds.get));
		// This function replaces `chunks.push`, which returns the list's length.
		return 0;
	}
	const value = revive(decode, deferreds.get);
	chunks.splice(0).forEach(settle);
	chunks.push = settle;
	void ended?.then(deferreds.rejectPending);
	return value;
}
