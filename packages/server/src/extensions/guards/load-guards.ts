import type { ServerContext } from '../../core/extension.js';
import type { Guard, LoadedGuard } from './types.js';

async function loadGuard(server: ServerContext, guard: Guard): Promise<LoadedGuard> {
	const module = await guard.load();
	server.checkExports(module, guard.file, 'hooks.server');
	const { handle, allowPrerender } = module;
	if (typeof handle === 'function') return { ...guard, handle, allowPrerender };
	throw new Error(`${guard.file ?? 'A guard'} must export a function named "handle".`);
}

/** Loads guards. One with no `handle` would let everyone through, so that is an error. */
export function loadGuards(server: ServerContext, guards: Guard[]): Promise<LoadedGuard[]> {
	return Promise.all(guards.map((guard) => loadGuard(server, guard)));
}

/** Whether what a guard protects is private. With `allowPrerender`, a guard says that it is public. */
export function isPrivateGuard({ allowPrerender }: LoadedGuard): boolean {
	return allowPrerender !== true;
}

/** The message that says why something behind these guards cannot be prerendered, or nothing if it can. */
export function prerenderFault(
	id: string,
	guards: LoadedGuard[],
	advice = 'Set prerender to false for the route'
): string | undefined {
	const guard = guards.find(isPrivateGuard);
	if (!guard) return;
	return (
		`Cannot prerender ${id}: anyone could read the file, past ${guard.file ?? 'its guard'}. ` +
		`${advice}, or add \`export const allowPrerender = true\` to the guard.`
	);
}
