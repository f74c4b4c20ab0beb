import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { mediaTypeOf } from '@kitlib/http';
import { escapeHtml, scriptLiteral } from '@kitlib/http/escape';
import type { Prerendered } from './types.js';

/** The file for a decoded path under the base path. */
export function fileNameOf(path: string, html: boolean): string {
	if (path === '' || path.endsWith('/')) return `${path.slice(1)}index.html`;
	return html && !path.endsWith('.html') ? `${path.slice(1)}.html` : path.slice(1);
}

/** A page that redirects the browser, whether or not JavaScript is on. */
export function redirectPage(location: string): string {
	const script = `<script>location.href=${scriptLiteral(location)};</script>`;
	return `${script}<meta http-equiv="refresh" content="${escapeHtml(`0;url=${location}`)}">`;
}

/** Writes responses to files, and keeps the list of them. */
export class Output {
	readonly prerendered: Prerendered = {
		pages: new Map(),
		assets: new Map(),
		redirects: new Map(),
		paths: []
	};
	#out: string;
	#base: string;
	/** For each file, the path that it was written for. */
	#files = new Map<string, string>();
	/** For each folder, one path whose file is inside it. */
	#folders = new Map<string, string>();
	/** The folders that exist on disk already. */
	#made = new Set<string>();

	constructor(out: string, base: string) {
		this.#out = out;
		this.#base = base;
	}

	saveRedirect(folder: string, path: string, status: number, location: string): void {
		if (this.#write(folder, path, true, redirectPage(location))) {
			this.prerendered.redirects.set(path, { status, location });
		}
	}

	save(folder: string, path: string, type: string, body: string | Uint8Array): void {
		const html = mediaTypeOf(type) === 'text/html';
		const file = this.#write(folder, path, html, body);
		if (file && html) this.prerendered.pages.set(path, { file });
		else if (file) this.prerendered.assets.set(path, { type });
	}

	#write(
		folder: string,
		path: string,
		html: boolean,
		body: string | Uint8Array
	): string | undefined {
		const file = fileNameOf(path.slice(this.#base.length), html);
		if (this.#files.has(file)) return;
		const parts = file.split(/[/\\]/);
		if (parts.includes('..') || file.includes('\0'))
			throw new Error(`Cannot save ${path}: no file can have that name.`);

		const folders = parts.slice(0, -1).map((_, i) => parts.slice(0, i + 1).join('/'));
		const rival =
			this.#folders.get(file) ?? folders.map((name) => this.#files.get(name)).find(Boolean);
		if (rival) {
			throw new Error(
				`Cannot save both ${rival} and ${path}: one needs a file where the other needs a folder. ` +
					'Give the endpoint a file extension, as in "name.json/+server.js".'
			);
		}
		this.#files.set(file, path);
		for (const name of folders) this.#folders.set(name, path);

		const destination = join(this.#out, folder, file);
		const parent = dirname(destination);
		if (!this.#made.has(parent)) mkdirSync(parent, { recursive: true });
		this.#made.add(parent);
		writeFileSync(destination, body);
		this.prerendered.paths.push(path);
		return file;
	}
}
