/** The elements whose file a browser may fetch long after the page has loaded, by the attribute with the URL. */
const FETCHED_LATE = {
	href: 'link[rel*=icon],link[rel=manifest],link[disabled]',
	src: 'img[loading=lazy]',
	srcset: 'img,source'
};

/** A URL that starts with `./` or `../`, alone or in the list of a `srcset`. */
const RELATIVE = /(^|,\s*)(\.\.?\/[^\s,]*)/g;

function pin(element: Element, name: string): void {
	const given = element.getAttribute(name);
	const pinned = given?.replace(
		RELATIVE,
		(_, before, url) => before + new URL(url, document.baseURI).href
	);
	if (pinned && pinned !== given) element.setAttribute(name, pinned);
}

/**
 * Turns the relative URLs that the server wrote into absolute ones. Otherwise they would point to
 * the wrong place after a navigation. Links inside `app` are skipped, because hydration corrects them.
 */
export function pinRelativeUrls(app: Element): void {
	for (const [name, selector] of Object.entries(FETCHED_LATE)) {
		for (const element of document.querySelectorAll(selector)) pin(element, name);
	}
	for (const link of document.querySelectorAll('a')) {
		if (!app.contains(link)) pin(link, 'href');
	}
}
