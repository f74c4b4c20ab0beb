import { mergeResolveOptions, runHandle, sequence } from '@kitlib/hooks';
import { isRedirect, isResponse, type RequestEvent } from '@kitlib/http';
import type { Guard, GuardModule } from './app.js';
import type { Exchange } from './context.js';
import { errorResponse, redirectAnswer } from './errors.js';
import { checkExports } from './exports.js';

/** A guard with its module loaded. */
export type LoadedGuard = Guard & GuardModule;

/** Loads a guard. One with no `handle` would let everyone through, so it is an error. */
export async function loadGuard(guard: Guard): Promise<LoadedGuard> {
	const module = await guard.load();
	checkExports(module, guard.file, 'hooks.server');
	const { handle, allowPrerender } = module;
	if (typeof handle === 'function') return { ...guard, handle, allowPrerender };
	throw new Error(`${guard.file ?? 'A guard'} must export a function named "handle".`);
}

/** Why a route with these guards cannot become a file, if it cannot. */
export function prerenderFault(
	id: string,
	guards: LoadedGuard[],
	advice = 'Set prerender to false for the route'
): string | undefined {
	const guard = guards.find(({ allowPrerender }) => allowPrerender !== true);
	if (!guard) return;
	return (
		`Cannot prerender ${id}: anyone could read the file, past ${guard.file ?? 'its guard'}. ` +
		`${advice}, or add \`export const allowPrerender = true\` to the guard.`
	);
}

function named(guard: LoadedGuard, handle: GuardModule['handle']): GuardModule['handle'] {
	return Object.defineProperty(handle, 'name', { value: guard.file ?? guard.handle.name });
}

/** A guard's `handle`, named for its file. It gives a copy of the guard's response, and throws if there is none. */
export function handleOf(guard: LoadedGuard): GuardModule['handle'] {
	return named(guard, async (input) => {
		const response = await runHandle(guard.handle, input);
		if (isResponse(response)) return response;
		throw new Error(
			`The handle of ${guard.file ?? 'a guard'} must return a Response, such as resolve(event).`
		);
	});
}

/** What guards surround. */
export interface Guarded {
	guards: LoadedGuard[];
	/** Whether a redirect goes to a page's form. */
	toPage: boolean;
	/** Answers a request that every guard has let through. It never throws. */
	pass: (exchange: Exchange) => Promise<Response>;
	/** Shows what a guard threw on an error page, if there is one for this request. */
	refuse?: (exchange: Exchange, guard: Guard, thrown: unknown) => Promise<Response> | undefined;
}

/** Runs guards, outermost first. What one throws is a response by the time that the one outside it sees it. */
export async function runGuards(
	exchange: Exchange,
	{ guards, toPage, pass, refuse }: Guarded
): Promise<Response> {
	const { site, options } = exchange;

	async function answer(event: RequestEvent, guard: Guard, thrown: unknown): Promise<Response> {
		if (isRedirect(thrown)) return redirectAnswer(event, thrown, toPage);
		try {
			return await (refuse?.({ ...exchange, event }, guard, thrown) ??
				errorResponse(site, event, thrown));
		} catch (second) {
			return errorResponse(site, event, second);
		}
	}

	const caught = guards.map((guard) =>
		named(guard, async (input) => {
			try {
				return await handleOf(guard)(input);
			} catch (thrown) {
				return answer(input.event, guard, thrown);
			}
		})
	);
	return sequence(...caught)({
		event: exchange.event,
		resolve: (event, own) =>
			pass({ ...exchange, event, options: mergeResolveOptions(options, own)! })
	});
}
