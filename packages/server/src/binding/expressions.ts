// Generated code is first made as a value, so that `tsc` can check it against the type that its
// reader expects. The value is plain data, with an expression wherever it needs a module. The Vite
// plugin prints it as JavaScript, or in the dev server evaluates it.

const OPERATION = Symbol.for('kitlib.expression');

/** What an expression does. Each kind is made by the function of that name in this file. */
export type Operation =
	| { kind: 'moduleAt'; specifier: string }
	| { kind: 'member'; object: unknown; name: string }
	| { kind: 'call'; callee: unknown; args: unknown[] }
	| { kind: 'merged'; objects: unknown[] }
	| { kind: 'lazy'; body: () => unknown }
	| { kind: 'lazyFunction'; callee: unknown }
	| { kind: 'omitted' };

/** Stands for a value that exists only when the generated code runs. */
export interface Expression<Value> {
	readonly [OPERATION]: Operation;
	/** It is never set. It is here to carry the type. */
	readonly valueType?: Value;
}

/** A module, with the type of its exports. */
export interface Module<Exports> extends Expression<Exports> {
	/** A package's entry point, such as `@kitlib/svelte/client`, or the absolute path of a file. */
	readonly specifier: string;
}

type AnyFunction = (...args: never[]) => unknown;

/** A `Value` in which any part may be an expression. A function can only be written as one. */
export type Data<Value> = unknown extends Value
	? unknown
	: | Expression<Value>
		| (Value extends AnyFunction
				? never
				: Value extends ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>
					? Value
					: { [Name in keyof Value]: Data<Value[Name]> });

/** The operation of an expression, or `undefined` for any other value. */
export function operationOf(value: unknown): Operation | undefined {
	const isExpression = typeof value === 'object' && value !== null && OPERATION in value;
	return isExpression ? (value as Expression<unknown>)[OPERATION] : undefined;
}

/** All exports of a module. It is imported at once, unless it is only used inside {@link lazy}. */
export function moduleAt<Exports>(specifier: string): Module<Exports> {
	return { [OPERATION]: { kind: 'moduleAt', specifier }, specifier };
}

/** One export of a module, or one property of an object. */
export function member<Owner, Name extends keyof Owner & string>(
	object: Expression<Owner>,
	name: Name
): Expression<Owner[Name]> {
	return { [OPERATION]: { kind: 'member', object, name } };
}

/** What a function returns for these arguments. */
export function call<Args extends unknown[], Result>(
	callee: Expression<(...args: Args) => Result>,
	...args: NoInfer<{ [Index in keyof Args]: Data<Args[Index]> }>
): Expression<Result> {
	return { [OPERATION]: { kind: 'call', callee, args } };
}

/** One object with the properties of all of these. A later one wins, as with `...`. */
export function merged<Value extends object>(
	...objects: Array<Data<NoInfer<Value>>>
): Expression<Value> {
	return { [OPERATION]: { kind: 'merged', objects } };
}

/** A function that imports the modules of `body` when it is called, and resolves to its value. */
export function lazy<Value>(body: () => Data<NoInfer<Value>>): Expression<() => Promise<Value>> {
	return { [OPERATION]: { kind: 'lazy', body } };
}

/** A function that imports the module of `callee` when it is called, and passes the call on. */
export function lazyFunction<Args extends unknown[], Result>(
	callee: Expression<(...args: Args) => Result>
): Expression<(...args: Args) => Promise<Awaited<Result>>> {
	return { [OPERATION]: { kind: 'lazyFunction', callee } };
}

/** Keeps a place in a list that nothing will read. Its value is `null`. */
export function omitted(): Expression<never> {
	return { [OPERATION]: { kind: 'omitted' } };
}
