// The modules that generated code imports, apart from those of the binding.
import { moduleAt, type Module } from '@kitlib/server/binding';
import type * as Runtime from '../runtime/index.js';
import type { Session } from '../session.js';

/** The functions of this package that generated code calls. */
export const runtime = moduleAt<typeof Runtime>('@kitlib/vite/runtime');

/** A file of the app, by its path from the app's root. */
export function appModule<Exports>(session: Session, file: string): Module<Exports> {
	return moduleAt(session.path(file));
}

/** The module of a node's component, if it has one. The root error page has a default. */
export function componentOf(
	session: Session,
	index: number
): Module<{ default: unknown }> | undefined {
	const { component } = session.node(index);
	if (component) return appModule(session, component);
	return index === 1 ? session.binding.modules.errorPage : undefined;
}
