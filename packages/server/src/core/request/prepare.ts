import { ownCopy } from '../compose.js';
import type { Context } from '../context.js';

/** Whether {@link prepareEvent} has anything to do. Most requests save its `await`. */
export function needsPreparing({ wrappers, host }: Context): boolean {
	return wrappers.beforeHandle.length > 0 || !!host.getPlatform;
}

/** Runs the extensions' `beforeHandle` hooks, and asks the host for `platform`. It gives a hook's response. */
export async function prepareEvent(context: Context): Promise<Response | undefined> {
	for (const beforeHandle of context.wrappers.beforeHandle) {
		const response = await beforeHandle(context);
		if (response) return ownCopy(context, response, 'A beforeHandle hook that returns anything');
	}
	const { getPlatform } = context.host;
	if (getPlatform) context.event.platform = await getPlatform(context.route);
}
