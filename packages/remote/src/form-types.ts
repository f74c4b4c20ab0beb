/* eslint-disable @typescript-eslint/no-explicit-any -- a form with no schema has fields of any type */
import type { MaybePromise } from '@kitlib/http';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Mutation } from './types.js';

type Scalar = string | number | boolean | File;

/** What a form can send. */
export interface RemoteFormInput {
	[name: string]: Scalar | RemoteFormInput | Array<Scalar | RemoteFormInput> | undefined;
}

/** One reason why a form is not valid. The path of an issue of the whole form is empty. */
export interface RemoteFormIssue {
	message: string;
	path: Array<string | number>;
}

/** What one control can hold. */
export type RemoteFormFieldValue = Scalar | string[] | File[];

type TextType =
	| 'text'
	| 'email'
	| 'password'
	| 'url'
	| 'tel'
	| 'search'
	| 'color'
	| 'select'
	| 'radio'
	| 'date'
	| 'datetime-local'
	| 'time'
	| 'month'
	| 'week'
	| 'button'
	| 'reset'
	| 'image';

/** The types of control that can hold a value of this type. */
export type RemoteFormFieldType<T> =
	| (T extends string ? TextType : never)
	| (T extends number ? 'number' | 'range' : never)
	| (T extends string | number | boolean ? 'hidden' | 'submit' : never)
	| (T extends boolean | string[] ? 'checkbox' : never)
	| (T extends string[] ? 'select multiple' : never)
	| (T extends File ? 'file' : T extends File[] ? 'file multiple' : never);

type Loose<Value> = Value extends string ? Value | (string & {}) : Value;

/** The second argument of `as`: the control's own value where it has one, and otherwise a default. */
type OwnValue<Type, Value> = Type extends 'file' | 'file multiple'
	? []
	: Type extends 'radio' | 'hidden' | 'submit'
		? [value: Loose<Value>]
		: [Type, Value] extends ['checkbox', Array<infer Item>]
			? [value: Loose<Item>]
			: [value?: Loose<Value>];

type Attributes<Type> = { name: string; 'aria-invalid': 'true' | undefined } & (Type extends
	'checkbox' | 'radio'
	? { type: Type; value?: string; checked: boolean }
	: Type extends 'file' | 'file multiple'
		? { type: 'file'; files: FileList | null }
		: Type extends 'select multiple'
			? { multiple: true; value: string[] }
			: Type extends 'select'
				? { value: string }
				: { value: string | number; defaultValue?: string | number } & (Type extends 'text'
						? unknown
						: { type: Type }));

type Sparse<T> = T extends Scalar | Scalar[]
	? T
	: T extends object
		? { [Key in keyof T]?: Sparse<T[Key]> }
		: T;

interface Readable<T> {
	/** What the user has entered. A default that was given to `as` counts only once it is edited or submitted. */
	value(): Sparse<T>;
	set(value: Sparse<T>): Sparse<T>;
	/** The issues of exactly this field, if it has any. */
	issues(): RemoteFormIssue[] | undefined;
}

interface Group<T> extends Readable<T> {
	/** The issues of this field and of all inside it, if there are any. */
	allIssues(): RemoteFormIssue[] | undefined;
}

/** A field that one control, or one group of boxes, edits. */
export interface RemoteFormField<Value extends RemoteFormFieldValue> extends Readable<Value> {
	/** The attributes to spread on its control. */
	as<Type extends RemoteFormFieldType<Value>>(
		type: Type,
		...own: OwnValue<Type, Value>
	): Attributes<Type>;
}

type AnyField = Group<any> & {
	as<Type extends RemoteFormFieldType<RemoteFormFieldValue>>(
		type: Type,
		value?: unknown
	): Attributes<Type>;
} & { [name: string | number]: AnyField };

type IsOpen<T> = unknown extends T ? true : string extends keyof T ? true : false;
type Keys<T> = T extends unknown ? keyof T : never;
type Member<T, Key> = T extends unknown ? (Key extends keyof T ? T[Key] : never) : never;

type FieldsOf<T> = [T] extends [Scalar]
	? RemoteFormField<T>
	: [T] extends [string[] | File[]]
		? RemoteFormField<T> & Group<T> & Record<number, RemoteFormField<T[number]>>
		: [T] extends [Array<infer Item>]
			? Group<T> & Record<number, RemoteFormFields<Item>>
			: Group<T> & { [Key in Keys<T>]: RemoteFormFields<Member<T, Key>> };

/** The fields of a form, in the shape of its data. */
export type RemoteFormFields<T> = IsOpen<T> extends true ? AnyField : FieldsOf<NonNullable<T>>;

type IssueMaker = (message: string) => StandardSchemaV1.Issue;

/** Makes issues for `invalid`, in the shape of the form's data: `issue.rows[0].text('…')`. */
export type InvalidField<T> =
	IsOpen<T> extends true
		? Record<string | number, any>
		: [NonNullable<T>] extends [Scalar]
			? IssueMaker
			: [NonNullable<T>] extends [Array<infer Item>]
				? IssueMaker & Record<number, InvalidField<Item>>
				: IssueMaker & { [Key in Keys<NonNullable<T>>]: InvalidField<Member<T, Key>> };

/** What is spread on a `<form>`. */
export interface FormAttributes {
	method: 'POST';
	action: string;
	/** Takes over the element's submissions. */
	[attachment: symbol]: (element: HTMLFormElement) => void;
}

/** What a form knows and can do. */
export interface FormControls<Input extends RemoteFormInput | void, Output> extends FormAttributes {
	/** The element that it is spread on. */
	readonly element: HTMLFormElement | null;
	/** What the handler last returned. The next submission or navigation clears it. */
	readonly result: Output | undefined;
	/** How many submissions are under way. */
	readonly pending: number;
	readonly submitted: boolean;
	fields: 0 extends 1 & Input
		? AnyField
		: [Input] extends [void]
			? Pick<Group<never>, 'issues' | 'allIssues'>
			: RemoteFormFields<Input>;
	/** Sends the form, and says whether it was valid. */
	submit(): Mutation<boolean>;
	/** Checks the form without running its handler. Issues of fields that are untouched are left out unless asked for. */
	validate(options?: { includeUntouched?: boolean; preflightOnly?: boolean }): Promise<void>;
	/** Sets a schema that the browser checks before it sends anything. */
	preflight(schema: StandardSchemaV1<Input, any>): RemoteForm<Input, Output>;
	/** Gives attributes that send each submission to `callback`. The callback must call `submit`, and reset the form itself. */
	enhance(callback: RemoteFormEnhanceCallback<Input, Output>): FormAttributes;
}

/** What `form` makes. */
export interface RemoteForm<Input extends RemoteFormInput | void, Output> extends FormControls<
	Input,
	Output
> {
	/** A form of its own for each item of a list. The handler gets the key as `id`, unless a field has that name. */
	for(
		id: Input extends { id: infer Id extends string | number } ? Id : string | number
	): FormControls<Input, Output>;
}

/** The form, as the callback of `enhance` gets it. */
export interface RemoteFormEnhanceInstance<
	Input extends RemoteFormInput | void = RemoteFormInput | void,
	Output = any
> extends RemoteForm<Input, Output> {
	readonly element: HTMLFormElement;
}

/** Takes over a form's submissions. */
export type RemoteFormEnhanceCallback<
	Input extends RemoteFormInput | void = RemoteFormInput | void,
	Output = any
> = (form: RemoteFormEnhanceInstance<Input, Output>) => MaybePromise<void>;
