import type { Mutation, RemoteCommand } from '../../types.js';
import { valueOf } from '../requests/reply.js';
import { createSignal } from '../signals/signal.js';
import { startMutation, type ClientContext } from './mutation.js';

/** Makes the browser's side of a command. */
export function createCommand<Input, Output>(
	context: ClientContext,
	id: string
): RemoteCommand<Input, Output> {
	const { host } = context;
	const signal = createSignal(host);
	let pending = 0;

	function addPending(change: number): void {
		pending += change;
		signal.changed();
	}

	function command(argument: unknown): Mutation<Output> {
		addPending(1);
		return startMutation(context, async (sendMutation) => {
			try {
				const reply = await sendMutation(id, argument);
				if (reply.type !== 'redirect') return valueOf<Output>(host, reply);
				// A command cannot redirect. So the redirect is from a hook, and the command did not run.
				void host.redirect?.(reply.location, { invalidateAll: true });
				throw new Error(`The command was redirected to ${reply.location}, and did not run.`);
			} finally {
				addPending(-1);
			}
		});
	}

	return Object.defineProperty(command, 'pending', {
		get() {
			signal.read();
			return pending;
		}
	}) as RemoteCommand<Input, Output>;
}
