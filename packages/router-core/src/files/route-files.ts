import { closestName } from '../closest-name.js';

/** Which file names count as components and as modules. */
export interface RouteFileOptions {
	/** `['.svelte']` by default. */
	extensions?: string[];
	/** `['.js', '.ts']` by default. */
	moduleExtensions?: string[];
}

/** What a `+` file is for. */
export interface RouteFile {
	kind: 'layout' | 'page' | 'error' | 'endpoint' | 'guard';
	part: 'component' | 'universal' | 'server';
	/** The name after `@`: the folder whose layout wraps this component. It is empty for the root layout. */
	reset?: string;
}

const COMPONENT = /^\+(?:(page|layout)(?:@(.*))?|(error))$/;
const MODULE = /^\+(?:(page|layout)(\.server)?|server)$/;

/** Says what a route file is for. It gives `undefined` unless the name starts with `+` and has a known extension, and throws for an unknown `+` name. */
export function classifyRouteFile(
	path: string,
	{ extensions = ['.svelte'], moduleExtensions = ['.js', '.ts'] }: RouteFileOptions = {}
): RouteFile | undefined {
	const name = path.slice(path.lastIndexOf('/') + 1);
	if (!name.startsWith('+') || name.endsWith('.d.ts')) return;
	const endingIn = (list: string[]): string | undefined =>
		list.filter((ending) => name.endsWith(ending)).sort((a, b) => b.length - a.length)[0];
	const componentExtension = endingIn(extensions);
	const extension = componentExtension ?? endingIn(moduleExtensions);
	if (!extension) return;
	const stem = name.slice(0, -extension.length);

	if (!componentExtension && stem === '+hooks.server') return { kind: 'guard', part: 'server' };
	const found = (componentExtension ? COMPONENT : MODULE).exec(stem);
	if (found && componentExtension) {
		return {
			kind: (found[1] ?? found[3]) as RouteFile['kind'],
			part: 'component',
			reset: found[2]
		};
	}
	if (found) {
		const kind = (found[1] ?? 'endpoint') as RouteFile['kind'];
		return { kind, part: found[1] && !found[2] ? 'universal' : 'server' };
	}
	if (!componentExtension && stem.includes('@')) {
		throw new Error(`${path}: only a component can name a layout with "@". Remove it here.`);
	}
	const stems = componentExtension
		? ['+page', '+layout', '+error']
		: ['+page', '+page.server', '+layout', '+layout.server', '+server', '+hooks.server'];
	throw new Error(
		`${path}: names that start with "+" are reserved. ` +
			`Rename it to ${closestName(stem, stems)}${extension}, or drop the "+".`
	);
}
