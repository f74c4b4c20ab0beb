import { join } from 'node:path';
import { decodeLeniently, toggleSlash } from '@kitlib/http';
import { lookup } from 'mrmime';
import { fs } from '../fs.js';
import { listFiles } from '../list-files.js';

/** One file on disk: the plain one, or a compressed twin. */
export interface StoredFile {
	path: string;
	size: number;
	etag: string;
	/** Its content, once a small file has been read. */
	bytes?: Buffer;
}

/** What a URL path is answered with. */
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
	/** The content types of those whose names suggest none. */
	prerenderedTypes?: ReadonlyMap<string, string>;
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

function store(path: string): StoredFile & { modified: string } {
	const { size, mtime, mtimeMs } = fs.statSync(path);
	return {
		path,
		size,
		etag: `"${size.toString(36)}-${Math.floor(mtimeMs).toString(36)}"`,
		modified: mtime.toUTCString()
	};
}

function describeFolder(directory: string): Map<string, () => ServedFile> {
	const names = new Set(listFiles(directory));
	const describe = (name: string): ServedFile => {
		const twin = (ending: string, tag: string): StoredFile | undefined => {
			const file = names.has(name + ending) ? store(join(directory, name + ending)) : undefined;
			return file && { ...file, etag: `${file.etag.slice(0, -1)}-${tag}"` };
		};
		const plain = store(join(directory, name));
		const type = contentTypeOf(name) ?? 'application/octet-stream';
		return {
			plain,
			br: twin('.br', 'br'),
			gzip: twin('.gz', 'gz'),
			type: type.startsWith('text/') ? `${type}; charset=utf-8` : type,
			modified: plain.modified
		};
	};
	return new Map([...names].map((name) => [name, () => describe(name)]));
}

/**
 * The files of a build by URL path. They are listed once, and a request's path is only ever looked
 * up in that list, so nothing outside the folders can be reached.
 */
export class FileIndex {
	#files = new Map<string, ServedFile | (() => ServedFile)>();
	/** Paths that are one final slash away from a prerendered page. */
	#almost = new Set<string>();

	constructor({
		client,
		prerenderedDirectories = [],
		prerendered = [],
		prerenderedTypes,
		base = '',
		appDir = '_app'
	}: FileIndexOptions) {
		const saved = new Map(
			prerenderedDirectories.flatMap((directory) => [...describeFolder(directory)])
		);
		for (const path of prerendered) {
			const name = path.slice(base.length + 1);
			const file =
				name === '' || name.endsWith('/')
					? saved.get(`${name}index.html`)
					: (saved.get(name) ?? saved.get(`${name}.html`));
			const type = prerenderedTypes?.get(path);
			if (file) this.#files.set(path, type ? () => ({ ...file(), type }) : file);
			if (file && path !== '/') this.#almost.add(toggleSlash(path));
		}

		const statics = [...(client ? describeFolder(client) : [])].filter(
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

	#add(path: string, describe: () => ServedFile, cacheControl?: string): void {
		this.#files.set(path, () => ({ ...describe(), cacheControl }));
	}

	/** The file at a decoded path. */
	get(path: string): ServedFile | undefined {
		const found = this.#files.get(path);
		if (typeof found !== 'function') return found;
		try {
			this.#files.set(path, found());
		} catch {
			// It was removed after the server started.
			this.#files.delete(path);
		}
		return this.get(path);
	}

	/** The file for a request's path and query, or the location to redirect it to. */
	find(target: string): ServedFile | string | undefined {
		const end = target.indexOf('?');
		const encoded = end < 0 ? target : target.slice(0, end);
		const path = decodeLeniently(encoded);
		const file = this.get(path);
		if (file || !this.#almost.has(path)) return file;
		return toggleSlash(encoded) + (end < 0 ? '' : target.slice(end));
	}
}
