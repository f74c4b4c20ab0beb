import { copyEvent, HttpError, type MaybePromise, type RequestEvent } from '@kitlib/http';
import { runStep } from '@kitlib/http/steps';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { RemoteKind } from '../wire.js';
import { afterGuards } from './guards.js';
import { callerAt, type Caller, type FunctionStep } from './state.js';

/** A remote function, as the server knows it. */
export interface Definition {
	kind: RemoteKind;
	/** Its module's id and its name. One that is not exported has none. */
	id?: string;
	name?: string;
	/** `undefined` if it takes no argument. */
	schema: StandardSchemaV1 | 'unchecked' | undefined;
	handler: (...args: never[]) => unknown;
	inputs?: (() => MaybePromise<unknown[]>) | undefined;
	dynamic?: boolean | undefined;
}

/** The ids and kinds of a module's remote functions, by the names that it exports them under. */
export type RemoteExports = Record<string, { id: string; kind: RemoteKind }>;

const DEFINITION = /* @__PURE__ */ Symbol.for('kitlib.remote');

/** Reads the arguments of `query`, `command` and the rest. */
export function define(kind: RemoteKind, first: unknown, second?: unknown): Definition {
	const [schema, handler] = typeof second === 'function' ? [first, second] : [undefined, first];
	const isSchema = schema === undefined || schema === 'unchecked' || '~standard' in Object(schema);
	if (typeof handler === 'function' && isSchema) return { kind, schema, handler } as Definition;
	throw new TypeError(
		`${kind.replace('_', '.')} takes a function, after a Standard Schema or 'unchecked' if that has an argument.`
	);
}

/** Attaches a definition to the value that the app exports, which makes that value a remote function. */
export function brand(value: object, definition: Definition): never {
	return Object.defineProperty(value, DEFINITION, { value: definition }) as never;
}

/** The definition behind a value, if it is a remote function. */
export function definitionOf(value: unknown): Definition | undefined {
	return (value as { [DEFINITION]?: Definition } | null | undefined)?.[DEFINITION];
}

/** Gives a module's remote functions their ids, and lists them. Any other export is an error. */
export function registerModule(
	module: object,
	moduleId: string,
	file: string = moduleId
): RemoteExports {
	const entries = Object.entries(module).map(([name, value]) => {
		const definition = name === 'default' ? undefined : definitionOf(value);
		if (!definition) {
			throw new Error(
				`${file} exports "${name}", but may export only named remote functions. Move it to another module.`
			);
		}
		definition.name ??= name;
		definition.id ??= `${moduleId}/${name}`;
		return [name, { id: definition.id, kind: definition.kind }];
	});
	return Object.fromEntries(entries);
}

function refuse(what: string): never {
	throw new Error(
		`A remote function cannot ${what}. Only commands and forms may set cookies, and none may set headers.`
	);
}

/** The event that a function sees. */
export function eventFor({ kind }: Definition, given: RequestEvent): RequestEvent {
	const writes = kind === 'command' || kind === 'form';
	const event = copyEvent(given);
	event.setHeaders = () => refuse('set headers');
	if (!writes)
		event.cookies = {
			...event.cookies,
			set: () => refuse('set this cookie'),
			delete: () => refuse('delete this cookie')
		};
	return event;
}

/** Runs code as a remote function, with the event that such a function sees. */
export function runAs<T>(
	definition: Definition,
	{ event: outer, cache, isGuard }: Caller,
	code: (caller: Caller) => T
): T {
	const { kind, id, name } = definition;
	const event = eventFor(definition, outer);
	const step: FunctionStep = { kind: 'function', type: kind, id, name, cache, isGuard };
	return runStep(event, step, () => code(callerAt(event, step)));
}

/** What a function's schema makes of an argument. It is synchronous if the schema is. */
export function validate(
	{ schema }: Definition,
	argument: unknown
): MaybePromise<StandardSchemaV1.Result<unknown>> {
	if (schema && schema !== 'unchecked') return schema['~standard'].validate(argument);
	return schema || argument === undefined
		? { value: argument }
		: { issues: [{ message: 'This function takes no argument' }] };
}

/** The 400 for an argument with these issues. */
export async function refusalOf(
	{ event, state }: Caller,
	issues: readonly StandardSchemaV1.Issue[]
): Promise<HttpError> {
	if (state.handleValidationError)
		return new HttpError(400, await state.handleValidationError({ issues: [...issues], event }));
	console.error(
		'%s',
		`A remote function's argument is not valid: ${JSON.stringify(issues[0]?.message)}`
	);
	return new HttpError(400, 'Bad Request');
}

/** The argument that a handler gets. One that is not valid throws a 400. */
export async function validated(
	definition: Definition,
	caller: Caller,
	argument: unknown
): Promise<never> {
	const checked = await validate(definition, argument);
	if (checked.issues) throw await refusalOf(caller, checked.issues);
	return checked.value as never;
}

/** Asks the guards, validates an argument and runs the handler. */
export function invoke(
	definition: Definition,
	caller: Caller,
	argument: unknown
): Promise<unknown> {
	async function run(inner: Caller): Promise<unknown> {
		// Nothing is awaited unless it must be, so that the event is known even without AsyncLocalStorage.
		const checked = validate(definition, argument);
		const result = checked instanceof Promise ? await checked : checked;
		if (result.issues) throw await refusalOf(inner, result.issues);
		return definition.handler(result.value as never);
	}
	return afterGuards(definition, caller, () => runAs(definition, caller, run));
}
