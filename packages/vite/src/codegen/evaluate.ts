// Gives data and expressions their values in this process. The dev server uses this where a build
// uses print.ts, so both run the same description of the app.
import type { AnyRecord } from '@kitlib/http';
import { operationOf, type Data, type Operation } from '@kitlib/server/binding';
import { eagerImports } from './imports.js';

/** Imports the module of a specifier. */
export type LoadModule = (specifier: string) => Promise<AnyRecord>;

interface Scope {
	load: LoadModule;
	/** The modules that have been imported, by specifier. */
	modules: Map<string, AnyRecord>;
}

type AnyValue = AnyRecord[string];

function valueOf(data: unknown, scope: Scope): AnyValue {
	if (typeof data !== 'object' || data === null) return data;
	const operation = operationOf(data);
	if (operation) return resultOf(operation, scope);
	if (data instanceof Set || data instanceof Map) return data;
	if (Array.isArray(data)) return data.map((item) => valueOf(item, scope));
	const given = Object.entries(data).filter(([, value]) => value !== undefined);
	return Object.fromEntries(given.map(([name, value]) => [name, valueOf(value, scope)]));
}

function resultOf(operation: Operation, scope: Scope): AnyValue {
	switch (operation.kind) {
		case 'moduleAt': {
			const module = scope.modules.get(operation.specifier);
			if (module) return module;
			throw new Error(`An expression can import ${operation.specifier} only inside lazy().`);
		}
		case 'member':
			return valueOf(operation.object, scope)[operation.name];
		case 'call':
			return valueOf(operation.callee, scope)(...valueOf(operation.args, scope));
		case 'merged':
			return Object.fromEntries(valueOf(operation.objects, scope).flatMap(Object.entries));
		case 'lazy':
			return async () => importAndEvaluate<unknown>(operation.body(), scope.load);
		case 'lazyFunction':
			return async (...args: unknown[]) =>
				(await importAndEvaluate<AnyValue>(operation.callee, scope.load))(...args);
		case 'omitted':
			return null;
	}
}

/** The value of data whose modules are all inside `lazy`. */
export function evaluate<Value>(data: Data<Value>, load: LoadModule): Value {
	return valueOf(data, { load, modules: new Map() });
}

/** Imports the modules that some data needs at once, one after another, and gives its value. */
export async function importAndEvaluate<Value>(
	data: Data<Value>,
	load: LoadModule
): Promise<Value> {
	const modules: Scope['modules'] = new Map();
	for (const specifier of eagerImports(data)) modules.set(specifier, await load(specifier));
	return valueOf(data, { load, modules });
}
