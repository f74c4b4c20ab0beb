import {
	incomingOf,
	isRedirect,
	isStatusError,
	json,
	mediaTypeOf,
	StatusError,
	type RequestEvent
} from '@kitlib/http';
import { runStep, type Step } from '@kitlib/http/steps';
import { MAX_BATCH, type CallBody, type MutationReply, type Outcome } from '../wire.js';
import { badRequest, readArgument, readPayload } from './arguments.js';
import { invoke, type Definition } from './definition.js';
import { submitForm } from './form.js';
import { liveResponse } from './live.js';
import { outcomeOf } from './outcome.js';
import { resourceOf } from './query.js';
import { callerAt, type Caller } from './state.js';

const NOT_ONE_ARGUMENT = 'it does not have one argument';
const PRIVATE = { 'cache-control': 'private, no-store' };

/** An answer that no cache keeps. */
export function reply(body: Outcome | MutationReply | Outcome[], status = 200): Response {
	return json(body, { status, headers: PRIVATE });
}

/** Reads a body. A body that cannot be parsed is a 400, and one that is too large stays a 413. */
export async function readBody<T>(read: () => Promise<T>): Promise<T> {
	try {
		return await read();
	} catch (error) {
		throw isStatusError(error) ? error : badRequest('its body cannot be read');
	}
}

function isKeyList(list: unknown): boolean {
	return (
		list === undefined ||
		(Array.isArray(list) &&
			list.length <= MAX_BATCH &&
			list.every((one) => typeof one === 'string'))
	);
}

async function readCall({ request }: RequestEvent): Promise<CallBody & { files: unknown[] }> {
	const isForm = mediaTypeOf(request.headers.get('content-type')) === 'multipart/form-data';
	const form = isForm ? await readBody(() => request.formData()) : undefined;
	const body: CallBody = await readBody(async () =>
		form ? JSON.parse(form.get('json') as string) : request.json()
	);
	if (body && isKeyList(body.payloads) && isKeyList(body.refreshes))
		return { ...body, files: form?.getAll('file') ?? [] };
	throw badRequest(`it does not name its queries in a list of at most ${MAX_BATCH}`);
}

/** Runs the work of a call as its step, and gives how it ended. */
type Run = (work: (caller: Caller) => unknown) => Promise<Outcome>;

async function mutate(
	event: RequestEvent,
	definition: Definition,
	{ state }: Caller,
	run: Run
): Promise<Response> {
	const { data, refreshes = [], validate, files } = await readCall(event);
	const argument = readArgument(data, state.transport, files);
	state.mutation = { refreshes: [...new Set(refreshes)], updates: new Map(), work: [] };
	const { updates, work } = state.mutation;
	const outcome = await run(async (caller) => {
		if (definition.kind === 'form')
			return submitForm(definition, caller, argument, validate === true);
		return invoke(definition, caller, argument).catch((thrown) => {
			if (!isRedirect(thrown)) throw thrown;
			throw new Error(
				`The command ${definition.name} cannot redirect. Return the location, and call goto in the browser.`
			);
		});
	});
	await Promise.allSettled(work);
	const settled: Record<string, Outcome> = {};
	// A query that is refreshed may refresh others, which the loop then reaches too.
	for (const [key, update] of updates) settled[key] = await update;
	return reply({ ...outcome, updates: updates.size > 0 ? settled : undefined });
}

/** Answers the browser's call of a function. `payload` is the argument in the URL, if that has one. */
export async function answerCall(
	event: RequestEvent,
	definition: Definition,
	payload: string
): Promise<Response> {
	const { kind, id, name } = definition;
	const { method } = incomingOf(event);
	const writes = kind === 'command' || kind === 'form';
	if (method !== 'POST' && (writes || method !== 'GET')) {
		throw new StatusError(
			405,
			'Method Not Allowed',
			`The remote function ${name} cannot be called with ${method}.`
		);
	}
	const step: Step = { kind: 'remote', type: kind, id, name };
	const caller = callerAt(event, step);
	const { state } = caller;
	const run: Run = (work) =>
		outcomeOf(state, name, () => runStep(event, step, async () => work(caller)));
	if (writes) return mutate(event, definition, caller, run);

	const payloads = method === 'GET' ? [payload] : ((await readCall(event)).payloads ?? []);
	// This is checked before any argument is unpacked, which takes time.
	if (kind !== 'query_batch' && payloads.length > 1) throw badRequest(NOT_ONE_ARGUMENT);
	const calls = payloads.map((text) => ({ text, argument: readPayload(text, state.transport) }));
	const read = ({ text, argument }: (typeof calls)[number]): unknown =>
		resourceOf(definition, caller, text, argument);
	if (kind === 'query_batch') {
		const runAll = (): Promise<Outcome[]> =>
			Promise.all(calls.map((call) => outcomeOf(state, name, () => read(call))));
		return reply(await runStep(event, step, runAll));
	}

	const [call] = calls;
	if (!call) throw badRequest(NOT_ONE_ARGUMENT);
	if (kind === 'query_live')
		return runStep(event, step, () => liveResponse(definition, caller, call.argument));
	const outcome = await run(() => read(call));
	// A `prerender` function's error gets its real status, so that a build does not save it as a file.
	return reply(outcome, kind === 'prerender' && outcome.type === 'error' ? outcome.status : 200);
}
