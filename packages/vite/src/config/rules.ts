import { closestName } from '@kitlib/router-core';

/** Checks the value of the option at `path`. It returns the value, or the default if there is none. */
export type Rule = (value: unknown, path: string) => unknown;

/** A rule that accepts the values which pass `test`. In the error message, `wanted` follows "must be". */
export function rule<T>(fallback: unknown, wanted: string, test: (value: T) => boolean): Rule {
	return (value, path) => {
		if (value === undefined) return fallback;
		if (test(value as T)) return value;
		const found = typeof value === 'function' ? 'a function' : JSON.stringify(value);
		throw new Error(`${path} must be ${wanted}, not ${found}.`);
	};
}

/** Whether a value is an object with named members. */
export function isRecord(value: unknown): value is Record<string, unknown> {
	return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A string, which may have to fit a pattern. */
export function text(fallback: string | undefined, wanted = 'a string', pattern = /^/): Rule {
	return rule(fallback, wanted, (value) => typeof value === 'string' && pattern.test(value));
}

/** A list of strings, which may have to fit a pattern. */
export function texts(
	fallback: string[] | undefined,
	wanted = 'an array of strings',
	pattern = /^/
): Rule {
	return rule(
		fallback,
		wanted,
		(value) =>
			Array.isArray(value) && value.every((item) => typeof item === 'string' && pattern.test(item))
	);
}

/** `true` or `false`. */
export function flag(fallback: boolean | undefined): Rule {
	return rule(fallback, 'true or false', (value) => typeof value === 'boolean');
}

/** A number that is not below `least`. */
export function amount(fallback: number, least = 0): Rule {
	return rule(
		fallback,
		`a number of at least ${least}`,
		(value) => typeof value === 'number' && value >= least
	);
}

/** One of some strings. The first is the default. */
export function oneOf(...choices: string[]): Rule {
	return rule<string>(
		choices[0],
		`one of ${choices.map((choice) => `"${choice}"`).join(', ')}`,
		(value) => choices.includes(value)
	);
}

/** A function. */
export function callback(fallback: unknown): Rule {
	return rule(fallback, 'a function', (value) => typeof value === 'function');
}

/** An object with these members and no others. */
export function group(members: Record<string, Rule>): Rule {
	return (given = {}, path) => {
		if (!isRecord(given)) throw new Error(`${path} must be an object.`);
		const prefix = path && `${path}.`;
		const names = Object.keys(members);
		const unknown = Object.keys(given).find((name) => !names.includes(name));
		if (unknown)
			throw new Error(
				`${prefix}${unknown} is not an option. Did you mean ${prefix}${closestName(unknown, names)}?`
			);
		return Object.fromEntries(
			Object.entries(members).map(([name, check]) => [name, check(given[name], prefix + name)])
		);
	};
}
