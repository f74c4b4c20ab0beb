import { decodeLeniently } from '@kitlib/http/paths';

/** Finds the links such as `/about#team` whose fragment names no element on the page. All paths are decoded. */
export class FragmentLinks {
	#idsByPage = new Map<string, Set<string>>();
	/** For each page, the ids that links ask for, and the pages that those links are on. */
	#linksByPage = new Map<string, Map<string, Set<string>>>();

	/** Records the ids that a page has. */
	addPage(path: string, ids: Set<string>): void {
		this.#idsByPage.set(path, ids);
	}

	/** Records a link on the page `referrer`. */
	addLink(referrer: string, target: URL): void {
		// Text after `:~:` is for the browser to highlight, and `#top` works on every page.
		const [id] = decodeLeniently(target.hash.slice(1)).split(':~:');
		if (!id || id === 'top') return;
		const path = decodeLeniently(target.pathname);
		const links = this.#linksByPage.get(path) ?? new Map<string, Set<string>>();
		const referrers = links.get(id) ?? new Set<string>();
		referrers.add(referrer);
		links.set(id, referrers);
		this.#linksByPage.set(path, links);
	}

	/** The ids that are linked to but missing. Pages that were not crawled are not checked. */
	*broken(): Generator<{ path: string; id: string; referrers: string[] }> {
		for (const [path, links] of this.#linksByPage) {
			const ids = this.#idsByPage.get(path);
			for (const [id, referrers] of links) {
				if (!ids || ids.has(id) || ids.has(encodeURIComponent(id))) continue;
				yield { path, id, referrers: [...referrers] };
			}
		}
	}
}
