// What the server loads for a layout, page or error page.
import type { RouteNode } from '@kitlib/server';
import { lazy, lazyFunction, member, type Data } from '@kitlib/server/binding';
import { browserOnlyExports } from '../project/browser-only-exports.js';
import type { Session } from '../session.js';
import { appModule, componentOf } from './modules.js';
import { printModule, type GeneratedModule } from './print.js';

type Universal = NonNullable<RouteNode['universal']>;

/** A node's `+page.js` or `+layout.js`, if the server needs it. Under hash routing it does not. */
export function universalOnServer(session: Session, index: number): string | undefined {
	return session.config.kit.router.type === 'hash' ? undefined : session.node(index).universal;
}

/** Whether a node has only a component. Its file in the built server is then that component. */
export function isBareComponent(session: Session, index: number): boolean {
	const { universal, server } = session.node(index);
	return !universal && !server && !!componentOf(session, index);
}

function universalModule(session: Session, index: number, file: string): Data<Universal> {
	const module = appModule<Required<Universal>>(session, file);
	const known = browserOnlyExports(session.project, index, session.root);
	if (!known) return module;
	// The module may use `window` as it loads, so its options are copied from its source. A page
	// beneath this layout may still turn `ssr` on again, and then needs the layout's load.
	const load = known.others.includes('load') ? lazyFunction(member(module, 'load')) : undefined;
	return { ...known.options, load };
}

/** The parts of a node that come from the app's own files. Dev and the build both use this. */
export function nodeModules(
	session: Session,
	index: number
): NonNullable<GeneratedModule<RouteNode>['exports']> {
	const { server } = session.node(index);
	const universal = universalOnServer(session, index);
	const component = componentOf(session, index);
	return {
		...(component && { component: lazy<unknown>(() => member(component, 'default')) }),
		...(server && { server: appModule<RouteNode['server']>(session, server), serverFile: server }),
		...(universal && {
			universal: universalModule(session, index, universal),
			universalFile: universal
		})
	};
}

/** The module of one node in the built server. */
export function serverNodeCode(session: Session, index: number): string {
	const component = componentOf(session, index);
	if (component && isBareComponent(session, index)) {
		return printModule<{ default: unknown }>(
			{ exports: { default: member(component, 'default') } },
			session.resolve
		);
	}
	return printModule<RouteNode>({ exports: nodeModules(session, index) }, session.resolve);
}
