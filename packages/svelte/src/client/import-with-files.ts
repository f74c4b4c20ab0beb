/** For each stylesheet that has been requested, a promise that settles when it has loaded. */
const stylesheets: Record<string, Promise<unknown> | undefined> = {};

function addLink(href: string): Promise<unknown> | undefined {
	const style = /\.css($|\?)/.test(href);
	const rel = style ? 'stylesheet' : 'modulepreload';
	if ([...document.querySelectorAll('link')].some((link) => link.href === href && link.rel === rel))
		return stylesheets[href];
	const link = Object.assign(document.createElement('link'), { rel, href, crossOrigin: '' });
	link.nonce = document.querySelector<HTMLElement>('meta[property=csp-nonce]')?.nonce ?? '';
	document.head.append(link);
	if (!style) return;
	stylesheets[href] = new Promise((resolve, reject) => {
		link.onload = resolve;
		link.onerror = () => {
			// Without the link, the next import requests the stylesheet again.
			link.remove();
			reject(new Error(`Unable to preload CSS for ${href}`));
		};
	});
	return stylesheets[href];
}

/** Apps listen for Vite's event, most often to reload after a deploy. */
function report(payload: unknown): void {
	const event = Object.assign(new Event('vite:preloadError', { cancelable: true }), { payload });
	if (dispatchEvent(event)) throw payload;
}

/**
 * Imports a module once its stylesheets are in the page, and fetches the scripts that it needs
 * in parallel. A build uses this in place of Vite's own helper, which is over twice the size.
 */
export async function importWithFiles<Module>(
	load: () => Promise<Module>,
	files: string[] = [],
	importer?: string
): Promise<Module | void> {
	await Promise.all(files.map((file) => addLink(new URL(file, importer).href)?.catch(report)));
	return load().catch(report);
}
