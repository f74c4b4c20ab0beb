// Turns data and expressions into JavaScript. evaluate.ts gives the same values without the text.
import { operationOf, type Data, type Expression, type Operation } from '@kitlib/server/binding';
import { isIdentifier, literal } from './syntax.js';
import { eagerImports } from './imports.js';

/** Gives what an `import` must name to get the module of a specifier. */
export type Resolve = (specifier: string) => string;

/** A module to print. */
export interface GeneratedModule<Exports> {
	/** What is evaluated only for its effect, in order. A module here is imported before any other. */
	effects?: Array<Expression<unknown>>;
	exports?: { [Name in keyof Exports]: Data<Exports[Name]> };
}

/** A whole module, or with a `name` one of its exports. */
interface Import {
	specifier: string;
	name?: string;
}

function importOf(data: unknown): Import | undefined {
	const operation = operationOf(data);
	if (operation?.kind === 'moduleAt') return { specifier: operation.specifier };
	if (operation?.kind !== 'member') return;
	const owner = operationOf(operation.object);
	if (owner?.kind === 'moduleAt') return { specifier: owner.specifier, name: operation.name };
}

/** An exported name that is no identifier is written as a string. */
const exportName = (name: string): string =>
	isIdentifier(name) || name === 'default' ? name : literal(name);

function propertyName(name: string): string {
	// In an object literal, a plain `__proto__` would set the prototype.
	if (name === '__proto__') return `[${literal(name)}]`;
	return isIdentifier(name) ? name : literal(name);
}

const access = (name: string): string =>
	isIdentifier(name) || name === 'default' ? `.${name}` : `[${literal(name)}]`;

class Printer {
	readonly #resolve: Resolve;
	/** The modules that get an `import` statement. Any other is loaded with `import()`. */
	readonly #eager: Set<string>;
	readonly #variables = new Map<string, string>();
	readonly importLines: string[] = [];

	constructor(resolve: Resolve, eager: Set<string>) {
		this.#resolve = resolve;
		this.#eager = eager;
	}

	path(specifier: string): string {
		return literal(this.#resolve(specifier));
	}

	print(data: unknown): string {
		const imported = importOf(data);
		if (imported) return this.#import(imported);
		const operation = operationOf(data);
		if (operation) return this.#operation(operation);
		if (data instanceof Set) return `new Set(${this.print([...data])})`;
		if (data instanceof Map) return `new Map(${this.print([...data])})`;
		if (Array.isArray(data)) return `[${this.#list(data)}]`;
		if (typeof data === 'function' || typeof data === 'symbol')
			throw new TypeError(`Generated code cannot hold the ${typeof data} ${String(data)}.`);
		if (typeof data !== 'object' || data === null) return literal(data) ?? 'undefined';
		const properties = Object.entries(data)
			.filter(([, value]) => value !== undefined)
			.map(([name, value]) => `${propertyName(name)}: ${this.print(value)}`);
		return `{${properties.join(', ')}}`;
	}

	#list(items: unknown[]): string {
		return items.map((item) => this.print(item)).join(', ');
	}

	#import({ specifier, name }: Import): string {
		const path = this.path(specifier);
		if (!this.#eager.has(specifier))
			return `(await import(${path}))${name === undefined ? '' : access(name)}`;
		const key = literal([specifier, name]);
		const known = this.#variables.get(key);
		if (known) return known;
		// The prefix keeps it apart from the names of an app's module that this code is appended to.
		const variable = `kitlib$${this.#variables.size}`;
		this.#variables.set(key, variable);
		const clause =
			name === undefined ? `* as ${variable}` : `{ ${exportName(name)} as ${variable} }`;
		this.importLines.push(`import ${clause} from ${path};`);
		return variable;
	}

	#operation(operation: Operation): string {
		switch (operation.kind) {
			case 'moduleAt':
				return this.#import(operation);
			case 'member':
				return this.print(operation.object) + access(operation.name);
			case 'call':
				return `${this.print(operation.callee)}(${this.#list(operation.args)})`;
			case 'merged':
				return `{${operation.objects.map((object) => `...${this.print(object)}`).join(', ')}}`;
			case 'lazy': {
				const body = operation.body();
				const only = operationOf(body);
				if (only?.kind === 'moduleAt') return `() => import(${this.path(only.specifier)})`;
				return `async () => (${this.print(body)})`;
			}
			case 'lazyFunction':
				return `async (...args) => ${this.print(operation.callee)}(...args)`;
			case 'omitted':
				return 'null';
		}
	}
}

/** The text of one expression. It can have no `import` statements, so each module must be inside `lazy`. */
export function printExpression<Value>(data: Data<Value>, resolve: Resolve): string {
	const [eager] = eagerImports(data);
	if (eager) throw new Error(`An expression can import ${eager} only inside lazy().`);
	return new Printer(resolve, new Set()).print(data);
}

/** The text of a module that exports these values. */
export function printModule<Exports>(
	{ effects = [], exports }: GeneratedModule<Exports>,
	resolve: Resolve
): string {
	const printer = new Printer(resolve, eagerImports([effects, exports]));
	const lines: string[] = [];
	for (const effect of effects) {
		const imported = importOf(effect);
		if (imported) printer.importLines.push(`import ${printer.path(imported.specifier)};`);
		else lines.push(`${printer.print(effect)};`);
	}
	for (const [index, [name, data]] of Object.entries(exports ?? {}).entries()) {
		const imported = importOf(data);
		if (imported) {
			// A re-export stays live if the module later assigns to the variable.
			const clause =
				imported.name === undefined
					? `* as ${exportName(name)}`
					: `{ ${exportName(imported.name)} as ${exportName(name)} }`;
			lines.push(`export ${clause} from ${printer.path(imported.specifier)};`);
			continue;
		}
		// The bundler may drop an export that nothing imports, together with the call that makes it.
		const value =
			(operationOf(data)?.kind === 'call' ? '/* @__PURE__ */ ' : '') + printer.print(data);
		if (isIdentifier(name)) lines.push(`export const ${name} = ${value};`);
		else
			lines.push(
				`const kitlib$export${index} = ${value};`,
				`export { kitlib$export${index} as ${exportName(name)} };`
			);
	}
	return [...printer.importLines, ...lines, 'export {};'].join('\n');
}
