import type { ServerHooks } from '@kitlib/server';

/** The hooks of `hooks.server` and of the universal `hooks` file. Other exports of the first are kept. */
export function joinHooks(server: ServerHooks, { reroute, transport }: ServerHooks): ServerHooks {
	return { ...server, reroute, transport };
}
