// The browser's list of nodes and table of routes are sent in a smaller form when an app is large.
import type { ClientApp, ClientNode } from '@kitlib/server/binding';

/** How many nodes one block lists. */
export const BLOCK_SIZE = 64;

/** A module that lists the nodes of one block, by their index in the app. */
export interface NodeBlock {
	default: Record<number, () => Promise<ClientNode>>;
}

/** The list of all `count` nodes. Each one after those in `first` loads its block when it is needed. */
export function nodesFromBlocks(
	count: number,
	first: ClientApp['nodes'],
	blocks: Array<() => Promise<NodeBlock>>
): ClientApp['nodes'] {
	const loadNode = async (index: number): Promise<ClientNode> => {
		const block = await blocks[Math.floor(index / BLOCK_SIZE)]?.();
		const load = block?.default[index];
		if (!load) throw new Error(`No node ${index}`);
		return load();
	};
	return Array.from({ length: count }, (_, index) => first[index] ?? (() => loadNode(index)));
}

/** Writes each page's node as its distance from that of the page before, which compresses well. */
export function toRelativeLeaves(routes: ClientApp['routes']): ClientApp['routes'] {
	const relative: ClientApp['routes'] = {};
	let previous = 0;
	for (const [id, [leaf, ...rest]] of Object.entries(routes)) {
		relative[id] = [leaf - previous, ...rest];
		previous = leaf;
	}
	return relative;
}

/** Undoes {@link toRelativeLeaves}, in place. */
export function fromRelativeLeaves(routes: ClientApp['routes']): ClientApp['routes'] {
	let leaf = 0;
	for (const route of Object.values(routes)) {
		leaf += route[0];
		route[0] = leaf;
	}
	return routes;
}
