import { Parser } from 'htmlparser2';

/** The URLs that a page links to, and the ids that links to the page may use. */
export interface PageLinks {
	/** The `href` of its `<base>`. */
	base: string | undefined;
	hrefs: string[];
	/** Its ids, and the names of its anchors. */
	ids: Set<string>;
}

const URL_META = /^(?:og:(?:url|(?:image|audio|video)(?::url|:secure_url)?)|twitter:image)$/;

/** The URLs of a `srcset`. A comma ends a URL only where white space follows it. */
export function srcsetUrls(srcset: string): string[] {
	const urls: string[] = [];
	let inDescriptor = false;
	for (let word of srcset.split(/\s+/)) {
		if (inDescriptor) {
			const comma = word.indexOf(',');
			if (comma < 0) continue;
			word = word.slice(comma + 1);
		}
		const url = word.replace(/^,+/, '').replace(/(?<!,),+$/, '');
		if (url) urls.push(url);
		inDescriptor = !!url && !word.endsWith(',');
	}
	return urls;
}

/** Finds the links and ids of a page. Links marked `rel="external"` are left out. */
export function findLinks(html: string): PageLinks {
	const found: PageLinks = { base: undefined, hrefs: [], ids: new Set() };
	new Parser({
		onopentag(
			tag,
			{ id, name, href, src, srcset, imagesrcset, poster, rel = '', property, content }
		) {
			if (id) found.ids.add(id);
			if (name && tag === 'a') found.ids.add(name);
			if (tag === 'base') {
				found.base ??= href;
				return;
			}
			const urls = [src, poster, ...srcsetUrls(srcset ?? imagesrcset ?? '')];
			if (!/(^|\s)external(\s|$)/i.test(rel)) urls.push(href);
			if (tag === 'meta' && URL_META.test(property ?? name ?? '')) urls.push(content);
			for (const url of urls) if (url) found.hrefs.push(url);
		}
	}).end(html);
	return found;
}
