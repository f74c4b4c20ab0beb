import type { Rollup } from 'vite';

/** The output of one build, as a graph of chunks. */
export class Bundle {
	readonly chunks = new Map<string, Rollup.OutputChunk>();
	readonly assets = new Map<string, string | Uint8Array>();
	#entries = new Map<string, string>();

	constructor(files: Array<Rollup.OutputChunk | Rollup.OutputAsset>) {
		for (const file of files) {
			if (file.type === 'asset') this.assets.set(file.fileName, file.source);
			else this.chunks.set(file.fileName, file);
			if (file.type === 'chunk' && file.isEntry) this.#entries.set(file.name, file.fileName);
		}
	}

	/** The file of the entry of this name. */
	entry(name: string): string | undefined {
		return this.#entries.get(name);
	}

	/** A chunk and all chunks that it imports, each after its own imports. `lazy` chooses the dynamic imports to follow. */
	closure(
		file: string | undefined,
		lazy: (chunk: Rollup.OutputChunk, from: Rollup.OutputChunk) => boolean = () => false
	): Rollup.OutputChunk[] {
		const seen = new Set<string>();
		const found: Rollup.OutputChunk[] = [];
		const visit = (name: string): void => {
			const chunk = this.chunks.get(name);
			if (!chunk || seen.has(name)) return;
			seen.add(name);
			chunk.imports.forEach(visit);
			found.push(chunk);
			for (const other of chunk.dynamicImports) {
				const imported = this.chunks.get(other);
				if (imported && lazy(imported, chunk)) visit(other);
			}
		};
		if (file) visit(file);
		return found;
	}

	/** Whether any code of this module is left in these chunks. */
	uses(id: string, chunks: Iterable<Rollup.OutputChunk> = this.chunks.values()): boolean {
		return [...chunks].some((chunk) => (chunk.modules[id]?.renderedLength ?? 0) > 0);
	}

	/** The text of an asset. */
	text(file: string): string {
		return Buffer.from(this.assets.get(file) ?? '').toString();
	}
}

/** The stylesheets or other assets that these chunks import, each once. */
export function importedBy(
	chunks: Rollup.OutputChunk[],
	kind: 'importedCss' | 'importedAssets'
): string[] {
	return [...new Set(chunks.flatMap((chunk) => [...(chunk.viteMetadata?.[kind] ?? [])]))];
}
