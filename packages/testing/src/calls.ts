import type { ActionResult } from '@kitlib/form-actions';
import { runAction, type Actions } from '@kitlib/form-actions/server';
import type { ResolveOptions } from '@kitlib/hooks';
import { isResponse, type AnyRecord, type MaybePromise, type RequestEvent } from '@kitlib/http';
import { plainResponse } from '@kitlib/http/responses';
import { runStep } from '@kitlib/http/steps';
import { finishResponse } from '@kitlib/http/server';
import { runLoad, type Load, type LoadResult, type ServerLoad } from '@kitlib/load';
import { runServerLoad } from '@kitlib/load/server';
import { parseSetCookie } from 'cookie';
import { createTestEvent, type TestEventOptions } from './event.js';

/** A function of the app's, whatever the type of its event. */
export type AppFunction<Result = unknown> = (event: never) => Result;

/** The side effects of a call. */
export interface Effects {
	/** The cookies that it set, by name. One that it deleted is empty. */
	cookies: Record<string, string | undefined>;
	/** The headers that would be sent. */
	headers: Headers;
	locals: App.Locals;
}

/** The result of calling a load. */
export interface LoadCall<Result> extends Effects {
	data: Exclude<Awaited<Result>, void>;
	/** What the load read. A change to any of it would make the load run again. */
	uses: LoadResult['uses'];
}

/** The options of a load's call. */
export interface LoadCallOptions extends TestEventOptions {
	/** What `parent()` gives. */
	parent?: AnyRecord;
	/** For a universal load: the data of its server load. */
	data?: AnyRecord;
}

function effectsOf(event: RequestEvent, given: unknown): Effects & { response: Response } {
	if (!isResponse(given)) throw new TypeError('The function must return a Response.');
	const response = plainResponse(finishResponse(event, given));
	const cookies = response.headers.getSetCookie().map((header) => parseSetCookie(header));
	return {
		response,
		headers: response.headers,
		cookies: Object.fromEntries(cookies.map(({ name, value }) => [name, value])),
		locals: event.locals
	};
}

function finish<T>(event: RequestEvent, result: T): T & Effects {
	const { response, ...effects } = effectsOf(event, new Response());
	return { ...effects, ...result };
}

/** Calls the `load` of a `+page.server` or `+layout.server` file. A redirect or an error rejects. */
export async function callServerLoad<Result>(
	load: AppFunction<Result>,
	options: LoadCallOptions = {}
): Promise<LoadCall<Result>> {
	const event = await createTestEvent(options);
	return finish(
		event,
		await runServerLoad(load as ServerLoad, event, async () => options.parent ?? {})
	) as LoadCall<Result>;
}

/** Calls the `load` of a `+page` or `+layout` file. A redirect or an error rejects. */
export async function callLoad<Result>(
	load: AppFunction<Result>,
	options: LoadCallOptions = {}
): Promise<LoadCall<Result>> {
	const event = await createTestEvent(options);
	const { fetch, setHeaders } = event;
	const parent = async (): Promise<AnyRecord> => options.parent ?? {};
	return finish(
		event,
		await runLoad(load as Load, { target: event, data: options.data, parent, fetch, setHeaders })
	) as LoadCall<Result>;
}

/** Posts a form to an action. Whatever it returns or throws is in `result`, in the form that `enhance` gets. */
export async function callAction(
	action: AppFunction,
	options: TestEventOptions = {}
): Promise<Effects & { result: ActionResult }> {
	const event = await createTestEvent({
		...(options.body === undefined && { form: {} }),
		...options
	});
	const named = [...event.url.searchParams.keys()].find((key) => key.startsWith('/'))?.slice(1);
	return finish(event, {
		result: await runAction(event, { [named ?? 'default']: action } as Actions)
	});
}

/** Calls a handler of a `+server` file. A redirect or an error rejects. */
export async function callEndpoint(
	handler: AppFunction,
	options: TestEventOptions = {}
): Promise<Effects & { response: Response }> {
	const event = await createTestEvent(options);
	return effectsOf(
		event,
		await runStep(event, { kind: 'endpoint' }, () => handler(event as never))
	);
}

/** The options of {@link callHandle}. */
export interface HandleCallOptions extends TestEventOptions {
	/** Stands for the rest of the app. An empty 200 by default. */
	resolve?: (event: RequestEvent, options?: ResolveOptions) => MaybePromise<Response>;
}

/** Calls a `handle` hook or a guard. `resolved` says whether it let the request through. */
export async function callHandle(
	handle: AppFunction,
	options: HandleCallOptions = {}
): Promise<Effects & { response: Response; resolved: boolean }> {
	const event = await createTestEvent(options);
	let resolved = false;
	async function resolve(given: RequestEvent, own?: ResolveOptions): Promise<Response> {
		resolved = true;
		return (await options.resolve?.(given, own)) ?? new Response();
	}
	const response = await runStep(event, { kind: 'handle' }, () =>
		handle({ event, resolve } as never)
	);
	return { ...effectsOf(event, response), resolved };
}
