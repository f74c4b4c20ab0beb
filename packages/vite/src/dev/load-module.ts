import type { ViteDevServer } from 'vite';
import type { LoadModule } from '../codegen/evaluate.js';
import type { Session } from '../session.js';

/** Imports modules through Vite, which compiles them again whenever their source has changed. */
export function moduleLoader(session: Session, server: ViteDevServer): LoadModule {
	return (specifier) => server.ssrLoadModule(session.resolve(specifier));
}
