import { join } from 'node:path';
import { decodeLeniently, toggleSlash } from '@kitlib/http/paths';
import { lookup } from 'mrmime';
import { listFiles } from '../files/list-files.js';
import type { RecordedHash } from './file-hashes.js';
import { FileStore, type StoredFile } from './file-store.js';

/** The file that a URL path is answered with, and its compressed copies. */
export interface ServedFile {
	plain: StoredFile;
	br?: StoredFile;
	gzip?: StoredFile;
	type: string;
	modified: string;
	cacheControl?: string;
}

/** Where a build's files are. */
export interface FileIndexOptions {
	/** The folder of built assets and static files, which are served under `base`. */
	client?: string;
	/** The folders of prerendered files. */
	prerenderedDirectories?: string[];
	/** The prerendered paths, decoded, with the base path. */
	prerendered?: Iterable<string>;
	/** The content types of the prerendered paths whose names do not show their type. */
	prerenderedTypes?: ReadonlyMap<string, string>;
	/** The hashes that the build has recorded, by file path. Other files are hashed when first asked for. */
	hashes?: ReadonlyMap<string, RecordedHash>;
	base?: string;
	appDir?: string;
}

const OTHER_TYPES: Record<string, string> = { ico: 'image/x-icon', map: 'application/json' };

/** The content type that a file's name suggests. */
export function contentTypeOf(name: string): string | undefined {
	const extension = /\.([^./]+)$/.exec(name)?.[1]?.toLowerCase();
	if (!extension || extension in Object.prototype) return;
	return lookup(extension) ?? OTHER_TYPES[extension];
}

/** Gives a file as it is now, or nothing if it has been removed. */
type Describe = () => ServedFile | undefined;

function describeFolder(directory: string, store: FileStore): Map<string, Describe> {
	const names = new Set(listFiles(directory));
	function compressedCopy(name: string): StoredFile | undefined {
		const file = names.has(name) ? store.get(join(directory, name)) : undefined;
		return file?.isBeingWritten ? undefined : file;
	}
	function describe(name: string): ServedFile | undefined {
		const plain = store.get(join(directory, name));
		if (!plain) return;
		const type = contentTypeOf(name) ?? 'application/octet-stream';
		return {
			plain,
			br: compressedCopy(`${name}.br`),
			gzip: compressedCopy(`${name}.gz`),
			type: type.startsWith('text/') ? `${type}; charset=utf-8` : type,
			modified: plain.stats?.mtime.toUTCString() ?? ''
		};
	}
	return new Map([...names].map((name) => [name, () => describe(name)]));
}

function describeWith(describe: Describe, changes: Partial<ServedFile>): Describe {
	return () => {
		const file = describe();
		return file && { ...file, ...changes };
	};
}

function isInMemory({ plain, br, gzip }: ServedFile): boolean {
	return [plain, br, gzip].every((file) => !file || file.bytes);
}

/**
 * The files of a build by URL path. They are listed once, and a request's path is only ever looked
 * up in that list, so nothing outside the folders can be reached.
 */
export class FileIndex {
	#files = new Map<string, ServedFile | Describe>();
	/** The paths that are not in composed Unicode, by their composed form. */
	#decomposed = new Map<string, string>();
	/** Paths that differ from a prerendered page's only by a trailing slash. */
	#redirectedPaths = new Set<string>();

	constructor({
		client,
		prerenderedDirectories = [],
		prerendered = [],
		prerenderedTypes,
		hashes,
		base = '',
		appDir = '_app'
	}: FileIndexOptions) {
		const store = new FileStore(hashes);
		const saved = new Map(
			prerenderedDirectories.flatMap((directory) => [...describeFolder(directory, store)])
		);
		for (const path of prerendered) {
			const name = path.slice(base.length + 1);
			const file =
				name === '' || name.endsWith('/')
					? saved.get(`${name}index.html`)
					: (saved.get(name) ?? saved.get(`${name}.html`));
			const type = prerenderedTypes?.get(path);
			if (file) this.#files.set(path, type ? describeWith(file, { type }) : file);
			if (file && path !== '/') this.#redirectedPaths.add(toggleSlash(path));
		}

		const statics = [...(client ? describeFolder(client, store) : [])].filter(
			([name]) => !/(^|\/)\.(?!well-known\/)/.test(name)
		);
		for (const [name, describe] of statics) {
			if (name.startsWith(`${appDir}/immutable/`))
				this.#add(`${base}/${name}`, describe, 'public, max-age=31536000, immutable');
			else
				this.#add(
					`${base}/${name}`,
					describe,
					name === `${appDir}/version.json` ? 'no-cache' : undefined
				);
		}
		for (const [name, describe] of statics.filter(([name]) => name.endsWith('.html'))) {
			const path = `${base}/${name}`.replace(/(\/index)?\.html$/, '');
			for (const short of [path, `${path}/`])
				if (!this.#files.has(short)) this.#add(short, describe);
		}
	}

	#add(path: string, describe: Describe, cacheControl?: string): void {
		this.#files.set(path, describeWith(describe, { cacheControl }));
		const composed = path.normalize();
		if (composed !== path) this.#decomposed.set(composed, path);
	}

	#describe(path: string): ServedFile | undefined {
		const found = this.#files.get(path);
		if (typeof found !== 'function') return found;
		const file = found();
		// A file that is not in memory is checked again for each request, because it may have been replaced.
		if (file && isInMemory(file)) this.#files.set(path, file);
		return file;
	}

	/** The file at a decoded path, whether its accents are in composed or decomposed Unicode. */
	get(path: string): ServedFile | undefined {
		if (this.#files.has(path)) return this.#describe(path);
		if (!/[^ -~]/.test(path)) return undefined;
		const composed = path.normalize();
		return this.#describe(composed) ?? this.#describe(this.#decomposed.get(composed) ?? path);
	}

	/** The file for a request's path and query, or the location to redirect it to. */
	find(target: string): ServedFile | string | undefined {
		const end = target.indexOf('?');
		const encoded = end < 0 ? target : target.slice(0, end);
		const path = decodeLeniently(encoded);
		const file = this.get(path);
		if (file || !this.#redirectedPaths.has(path)) return file;
		return toggleSlash(encoded) + (end < 0 ? '' : target.slice(end));
	}
}
