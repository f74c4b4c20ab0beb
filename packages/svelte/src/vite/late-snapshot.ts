import type { Plugin } from 'vite';
import { isAsync, type SvelteConfig } from './options.js';
import { ROUTE_COMPONENT } from './route-component.js';
import { nodesIn, replaceNodes, type SyntaxNode } from './syntax-tree.js';

/** The property `snapshot` in `var $$exports = { snapshot }`, the object that a compiled component returns. */
function copiedSnapshots(program: unknown): SyntaxNode[] {
	return [...nodesIn(program)]
		.filter(({ type, id }) => type === 'VariableDeclarator' && id.name === '$$exports')
		.flatMap(({ init }): SyntaxNode[] => init?.properties ?? [])
		.filter(({ shorthand, key }) => shorthand && key.name === 'snapshot');
}

/** Turns the `snapshot` that a compiled component exports into a getter. `program` is the tree of `code`. */
export function withSnapshotGetter(code: string, program: unknown): string {
	return replaceNodes(code, copiedSnapshots(program), () => 'get snapshot() { return snapshot; }');
}

/**
 * Svelte copies a component's exports before its first `await` ends, so a `snapshot` that is
 * declared after an `await` would stay `undefined`. A getter reads it when it is needed.
 */
export function lateSnapshotPlugin(config: SvelteConfig): Plugin {
	return {
		name: 'kitlib:late-snapshot',
		enforce: 'post',
		applyToEnvironment: (environment) =>
			environment.config.consumer === 'client' && isAsync(config),
		transform: {
			filter: { id: ROUTE_COMPONENT, code: 'snapshot' },
			handler(code) {
				return { code: withSnapshotGetter(code, this.parse(code)), map: null };
			}
		}
	};
}
