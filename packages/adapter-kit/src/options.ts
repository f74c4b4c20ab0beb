import { closestName } from '@kitlib/router-core';
import type { RouteDefinition } from './types.js';

/** Throws if an adapter was given an option that it does not have, or one of the wrong `typeof`. */
export function checkOptions(
	adapter: string,
	options: object,
	types: Record<string, string | string[]>
): void {
	for (const [name, value] of Object.entries(options)) {
		if (!Object.hasOwn(types, name)) {
			throw new Error(
				`${adapter} has no option "${name}". Did you mean "${closestName(name, Object.keys(types))}"?`
			);
		}
		const allowed = [types[name]].flat();
		if (value !== undefined && !allowed.includes(typeof value)) {
			throw new Error(
				`The option "${name}" of ${adapter} must be of type ${allowed.join(' or ')}.`
			);
		}
	}
}

/** Picks the members of a route's `config` that `types` names, and checks them. Other members are ignored, as they may be for other tools. */
export function routeOptions(
	route: RouteDefinition,
	types: Record<string, string | string[]>
): object {
	const own = Object.fromEntries(
		Object.entries(route.config ?? {}).filter(([name]) => Object.hasOwn(types, name))
	);
	checkOptions(`the route ${route.id}`, own, types);
	return own;
}
