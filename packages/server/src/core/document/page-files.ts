import type { ResolveOptions } from '@kitlib/hooks';
import { escapeHtml } from '@kitlib/http/escape';
import type { CoreNode } from '../routes/types.js';
import type { ServerSettings } from '../settings.js';
import type { ClientEntry, ClientFiles } from './types.js';

/** A default nginx refuses a response whose headers pass 4 kB, and cookies need room too. */
const MAX_LINK_HEADER = 2048;

/** How one page refers to its files. */
export interface LinkOptions {
	/** The prefix of built assets. */
	assets: string;
	/** Whether the page loads scripts at all. */
	scripts: boolean;
	/** Whether the page is saved as a file. A file has no headers, so every link is then a tag. */
	isFile: boolean;
	strategy: ServerSettings['preloadStrategy'];
	preload: ResolveOptions['preload'];
	/** The stylesheets whose text is in the page. */
	inlined: string[];
}

/** The tags for a page's head, and its `link` header. */
export interface Links {
	tags: string;
	header: string;
}

/** The URL of one of {@link ClientFiles}. */
export function fileUrl(file: string, assets: string): string {
	return file.startsWith('/') ? file : `${assets}/${file}`;
}

/** The scripts, styles and fonts of one chain of nodes. */
export class PageFiles {
	#sources: Array<ClientFiles | null | undefined>;
	#last: { key: string; links: Links } | undefined;

	constructor(client: ClientEntry | null | undefined, nodes: Array<CoreNode | undefined>) {
		this.#sources = [client, ...nodes];
	}

	links(options: LinkOptions): Links {
		if (options.preload) return this.#make(options);
		const key = `${options.assets} ${options.scripts} ${options.isFile}`;
		if (this.#last?.key !== key) this.#last = { key, links: this.#make(options) };
		return this.#last.links;
	}

	#make({ assets, scripts, isFile, strategy, preload, inlined }: LinkOptions): Links {
		const links: Links = { tags: '', header: '' };
		const list = (kind: 'scripts' | 'styles' | 'fonts'): string[] => [
			...new Set(this.#sources.flatMap((source) => source?.[kind] ?? []))
		];
		const wanted = (type: 'js' | 'css' | 'font', path: string): boolean =>
			preload ? preload({ type, path }) : type !== 'font';
		const tag = (path: string, attributes: string): void => {
			links.tags += `<link href="${escapeHtml(path)}" ${attributes}>`;
		};
		const announce = (path: string, parameters: string): boolean => {
			const header = `${links.header}${links.header && ', '}<${encodeURI(path)}>; ${parameters}; nopush`;
			if (isFile || header.length > MAX_LINK_HEADER) return false;
			links.header = header;
			return true;
		};

		for (const file of list('styles')) {
			const path = fileUrl(file, assets);
			// The disabled link tells the client that this stylesheet is here already.
			if (inlined.includes(file)) tag(path, 'rel="stylesheet" disabled media="(max-width: 0)"');
			else {
				tag(path, 'rel="stylesheet"');
				if (wanted('css', path)) announce(path, 'rel="preload"; as="style"');
			}
		}
		for (const file of list('fonts')) {
			const path = fileUrl(file, assets);
			const type = `font/${escapeHtml(file.slice(file.lastIndexOf('.') + 1))}`;
			if (!wanted('font', path)) continue;
			const announced = announce(path, `rel="preload"; as="font"; type="${type}"; crossorigin`);
			if (!announced) tag(path, `rel="preload" as="font" type="${type}" crossorigin`);
		}
		for (const file of scripts ? list('scripts') : []) {
			const path = fileUrl(file, assets);
			if (!wanted('js', path)) continue;
			const announced = announce(path, 'rel="modulepreload"');
			if (strategy !== 'modulepreload')
				tag(path, 'rel="preload" as="script" crossorigin="anonymous"');
			else if (!announced) tag(path, 'rel="modulepreload"');
		}
		return links;
	}
}
