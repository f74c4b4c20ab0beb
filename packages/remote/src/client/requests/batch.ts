import { MAX_BATCH, type Outcome } from '../../wire.js';
import type { RemoteHost } from '../host.js';
import { readReply } from './reply.js';
import { send } from './send.js';

interface Batch {
	payloads: string[];
	/** An outcome for each payload, or a single one if the whole request was refused. */
	reply: Promise<Outcome[] | Outcome>;
}

/** Makes the function behind `query.batch`. The calls of one macrotask are sent in one request. */
export function createBatcher(host: RemoteHost, id: string): (payload: string) => Promise<Outcome> {
	/** The batch that has not been sent yet. */
	let open: Batch | undefined;

	function startBatch(): Batch {
		const payloads: string[] = [];
		const reply = new Promise((resolve) => setTimeout(resolve)).then(async () => {
			if (open?.payloads === payloads) open = undefined;
			return readReply<Outcome[]>(await send(host, id, { body: { payloads } }));
		});
		return { payloads, reply };
	}

	return async (payload) => {
		if (!open || open.payloads.length === MAX_BATCH) open = startBatch();
		const index = open.payloads.push(payload) - 1;
		const reply = await open.reply;
		const outcome = Array.isArray(reply) ? reply[index] : reply;
		if (!outcome) throw new Error(`The server did not answer every call of ${id}.`);
		return outcome;
	};
}
