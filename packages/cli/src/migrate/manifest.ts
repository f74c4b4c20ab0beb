import { escapeRegExp } from '@kitlib/http/escape';

/** A dependency to replace. Without a `range` it is only removed. */
export interface Swap {
	from: string;
	to: string;
	range?: string;
}

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;

/** Edits the text of the objects with these names, whose values are all strings. */
function editBlocks(text: string, names: string, edit: (block: string) => string): string {
	return text.replace(
		new RegExp(String.raw`("(?:${names})"\s*:\s*\{)((?:${STRING}|[^"}])*)`, 'g'),
		(_, start, block) => start + edit(block)
	);
}

function swapIn(block: string, { from, to, range }: Swap): string {
	const name = escapeRegExp(JSON.stringify(from));
	const entry = String.raw`${name}(\s*:\s*)${STRING}`;
	if (range)
		return block.replace(
			new RegExp(entry),
			(_, colon) => JSON.stringify(to) + colon + JSON.stringify(range)
		);
	return block.replace(new RegExp(String.raw`${entry}\s*,\s*|(,\s*)?${entry}`), '');
}

/** The text of a `package.json` with other dependencies and commands. All else stays as it is, byte for byte. */
export function migrateManifest(text: string, swaps: Swap[]): string {
	const swapped = editBlocks(text, 'dependencies|devDependencies', (block) =>
		swaps.reduce(swapIn, block)
	);
	// `svelte-kit` could run SvelteKit's own command, if a library installs SvelteKit as a peer.
	return editBlocks(swapped, 'scripts', (block) =>
		block.replaceAll('svelte-kit sync', 'kitlib sync')
	);
}
