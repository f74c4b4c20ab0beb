import type { PrerenderOptions, Reactions } from './types.js';

type DetailsOf<Name extends keyof Reactions> = Parameters<
	Extract<Reactions[Name], (details: never) => void>
>[0];

/** Does what the options ask about a problem. */
export function react<Name extends keyof Reactions>(
	options: PrerenderOptions,
	name: Name,
	details: DetailsOf<Name>
): void {
	const reaction = options[name] ?? 'fail';
	const { message } = details as { message: string };
	if (typeof reaction === 'function') (reaction as (given: unknown) => void)(details);
	else if (reaction === 'warn') (options.warn ?? console.warn)(message);
	else if (reaction === 'fail')
		throw new Error(`${message}\nTo go on in spite of this, set prerender.${name}.`);
}
