import { realPath } from '@kitlib/adapter-kit/files';
import type { Plugin } from 'vite';
import { misnamedGuardError, suspectedGuards } from '../project/misnamed-guards.js';
import type { Session } from '../session.js';

/** Stops a build in which a guard with a wrong name would leave its folder open. */
export function misnamedGuardsPlugin(session: Session): Plugin {
	return {
		name: 'kitlib:misnamed-guards',
		apply: 'build',
		sharedDuringBuild: true,
		applyToEnvironment: ({ name }) => name === 'ssr',
		buildEnd(error) {
			const suspects = error ? [] : suspectedGuards(session);
			if (suspects.length === 0) return;
			const files = [...this.getModuleIds()].filter((id) => !id.includes('\0'));
			const imported = new Set(files.map(realPath));
			const unused = suspects.filter((file) => !imported.has(realPath(session.path(file))));
			if (unused.length > 0) throw misnamedGuardError(session, unused);
		}
	};
}
