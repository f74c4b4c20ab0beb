import type { AnyRecord } from '@kitlib/http';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { uneval } from 'devalue';
import type { EnvValues } from './env.js';

/** Describes one environment variable. */
export interface EnvVarConfig<Value> {
	/** Whether it is in `$app/env/public`, which the browser may import, and not in `$app/env/private`. */
	public?: boolean;
	/** Whether its value is fixed at build time. */
	static?: boolean;
	/** Checks its text and gives its value. Without one, it must be set and not empty. */
	schema?: StandardSchemaV1<string | undefined, Value>;
	/** What an editor shows for it. */
	description?: string;
}

/** What `src/env.js` exports as `variables`. */
export type Variables = Record<string, EnvVarConfig<unknown>>;

type Test = (config: EnvVarConfig<unknown>) => unknown;

function check(
	{ schema }: EnvVarConfig<unknown>,
	text: string | undefined
): StandardSchemaV1.Result<unknown> {
	if (!schema) return text ? { value: text } : { issues: [{ message: 'It is not set' }] };
	const result = schema['~standard'].validate(text);
	return result instanceof Promise
		? { issues: [{ message: 'Its schema must not be asynchronous' }] }
		: result;
}

/** Checks the variables that pass a test. It gives the valid values, and a line for each fault. */
export function checkVariables(
	variables: Variables,
	env: EnvValues,
	wanted: Test
): { values: AnyRecord; faults: string[] } {
	const values: AnyRecord = {};
	const faults: string[] = [];
	for (const [name, config] of Object.entries(variables).filter(([, one]) => wanted(one))) {
		const result = check(config, env[name]);
		if (!result.issues) values[name] = result.value;
		// A validator may quote what it was given, which may be a secret.
		const hide = (message: string): string =>
			env[name] && !config.public ? message.replaceAll(`"${env[name]}"`, 'its value') : message;
		for (const { message } of result.issues ?? []) faults.push(`\n  ${name}: ${hide(message)}`);
	}
	return { values, faults };
}

/** The values of the variables that pass a test. It throws with all that are missing or not valid. */
export function readVariables(
	variables: Variables,
	env: EnvValues,
	wanted: Test = () => true
): AnyRecord {
	const { values, faults } = checkVariables(variables, env, wanted);
	if (faults.length === 0) return values;
	throw new Error(
		`Invalid environment variables. Set them, or change their schemas in src/env.js:${faults.join('')}`
	);
}

/** A variable's value as JavaScript. */
export function valueScript(name: string, value: unknown): string {
	try {
		return uneval(value);
	} catch (cause) {
		throw new Error(
			`The value of ${name} cannot be written into a script: ${(cause as Error).message}`,
			{ cause }
		);
	}
}

/** An object of values as JavaScript. */
export function valuesScript(values: AnyRecord): string {
	return `{${Object.entries(values).map(([name, value]) => `${name}:${valueScript(name, value)}`)}}`;
}
