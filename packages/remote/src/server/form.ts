import type { AnyRecord, MaybePromise } from '@kitlib/http';
import type { StandardSchemaV1 as Schema } from '@standard-schema/spec';
import { valueAt, withValue } from '../field-names.js';
import { createFields, pathProxy } from '../fields.js';
import type { InvalidField, RemoteForm, RemoteFormInput } from '../form-types.js';
import { isValidationError, plainIssues } from '../invalid.js';
import { formAction, formKey, type FormOutcome } from '../wire.js';
import { brand, define, runAs, validate, type Definition } from './definition.js';
import { findCaller, type Caller } from './state.js';

/** Validates a form's data and, unless that is all that is asked, runs its handler. */
export function submitForm(
	definition: Definition,
	caller: Caller,
	data: unknown,
	validateOnly = false
): Promise<FormOutcome> {
	return runAs(definition, caller, async () => {
		const checked = await validate(definition, definition.schema ? data : undefined);
		if (checked.issues) return { issues: plainIssues(checked.issues) };
		if (validateOnly) return {};
		const issue = pathProxy((path, [message]) => ({ message, path }));
		try {
			return { result: await definition.handler(checked.value as never, issue) };
		} catch (thrown) {
			if (isValidationError(thrown)) return { issues: plainIssues(thrown.issues) };
			throw thrown;
		}
	});
}

/** The data to fill a refused form with again: no files, and no field whose name starts with `_`. */
export function echoable(data: unknown): unknown {
	if (typeof data !== 'object' || data === null) return data;
	if (data instanceof Blob) return undefined;
	if (Array.isArray(data)) return data.map(echoable);
	const kept = Object.entries(data).filter(
		([name, value]) => !name.startsWith('_') && !(value instanceof Blob)
	);
	return Object.fromEntries(kept.map(([name, value]) => [name, echoable(value)]));
}

function onlyInBrowser(): never {
	throw new Error('A form is submitted and validated only from the browser.');
}

/** All requests share a form, so what it shows is kept with the request. */
function serverForm(definition: Definition, itemKey?: unknown): AnyRecord {
	// A form that is not exported has no id. It can be shown, but a post to it finds no function.
	const key = (): string => formKey(`${definition.id}`, itemKey);
	function currentOutcome(): FormOutcome {
		const { state } = findCaller() ?? {};
		if (!state) return {};
		const outcome =
			state.forms.get(key()) ?? (state.posted?.key === key() ? { ...state.posted } : {});
		state.forms.set(key(), outcome);
		return outcome;
	}
	const attributes = {
		method: 'POST',
		get action() {
			const caller = findCaller();
			return formAction(key(), caller && !caller.state.keep ? caller.event.url.search : '');
		}
	};
	const fields = createFields({
		get: (path) => valueAt(currentOutcome().input ?? {}, path),
		set(path, value) {
			const outcome = currentOutcome();
			outcome.input = withValue(outcome.input, path, value) as AnyRecord;
		},
		issues: () => currentOutcome().issues ?? [],
		isWhole: () => !!currentOutcome().issues
	});
	const members: AnyRecord = {
		fields,
		element: null,
		pending: 0,
		submitted: false,
		submit: onlyInBrowser,
		validate: onlyInBrowser,
		preflight: () => attributes,
		enhance: () => ({ ...attributes }),
		for: (id: unknown) => serverForm(definition, id)
	};
	// These members are not enumerable, so that spreading the form gives only its attributes.
	for (const name in members) Object.defineProperty(attributes, name, { value: members[name] });
	return Object.defineProperty(attributes, 'result', { get: () => currentOutcome().result });
}

/** Makes a form with no fields. Spread it on a `<form>`, which then works with JavaScript and without. */
export function form<Output>(handler: () => MaybePromise<Output>): RemoteForm<void, Output>;
/** The same with fields that are not checked. */
export function form<Input extends RemoteFormInput, Output>(
	schema: 'unchecked',
	handler: (data: Input, issue: InvalidField<Input>) => MaybePromise<Output>
): RemoteForm<Input, Output>;
/** The same with fields that a Standard Schema checks. A box that is unchecked sends nothing, so make booleans optional. */
export function form<S extends Schema<RemoteFormInput, AnyRecord>, Output>(
	schema: S,
	handler: (
		data: Schema.InferOutput<S>,
		issue: InvalidField<Schema.InferInput<S>>
	) => MaybePromise<Output>
): RemoteForm<Schema.InferInput<S>, Output>;
export function form(first: unknown, second?: unknown): unknown {
	const definition = define('form', first, second);
	return brand(serverForm(definition), definition);
}
