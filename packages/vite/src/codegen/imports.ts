import { operationOf } from '@kitlib/server/binding';

/** The specifiers of the modules that some data needs at once, in order. Those of its lazy parts are not listed. */
export function eagerImports(data: unknown, found = new Set<string>()): Set<string> {
	if (typeof data !== 'object' || data === null) return found;
	const operation = operationOf(data);
	if (operation?.kind === 'moduleAt') return found.add(operation.specifier);
	if (operation?.kind === 'lazy' || operation?.kind === 'lazyFunction') return found;
	for (const part of Object.values(operation ?? data)) eagerImports(part, found);
	return found;
}
