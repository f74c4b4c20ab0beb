import type { Plugin } from 'vite';
import { isAsync } from '../codegen/features.js';
import { ROUTE_COMPONENT } from '../project/component-mistakes.js';
import type { Session } from '../session.js';

/** `snapshot` as a plain member of the object that a compiled component returns. */
const COPIED_EXPORT = /(\$\$exports = \{(?:[^{}]*?,)?\s*)snapshot(?=\s*[,}])/;

/**
 * Svelte copies a component's exports before its first `await` ends, so a `snapshot` that is
 * declared after one would stay `undefined`. This has it read when it is needed.
 */
export function lateSnapshotPlugin(session: Session): Plugin {
	return {
		name: 'kitlib:late-snapshot',
		enforce: 'post',
		applyToEnvironment: ({ config }) => config.consumer === 'client' && isAsync(session),
		transform: {
			filter: { id: ROUTE_COMPONENT, code: COPIED_EXPORT },
			handler: (code) => ({
				code: code.replace(COPIED_EXPORT, '$1get snapshot() { return snapshot; }'),
				map: null
			})
		}
	};
}
