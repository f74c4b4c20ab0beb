import { scriptLiteral } from '@kitlib/http/escape';
import type { Context } from '../context.js';

/** How one page refers to the app's root and its assets. */
export interface PagePaths {
	base: string;
	assets: string;
	/** A JavaScript expression for the base path. It is right even if the page is served from another folder. */
	baseScript: string;
}

/** The paths for this request's page. They are relative if the settings ask and the page's URL is known. */
export function pagePaths({ app: { settings }, event, staticOutput }: Context): PagePaths {
	let base = settings.base;
	if (settings.relative && settings.routerType === 'hash') base = '.';
	else if (settings.relative && !staticOutput?.anyUrl) {
		const depth = event.url.pathname.split('/').length - settings.base.split('/').length;
		if (depth > 0) base = depth === 1 ? '.' : '../'.repeat(depth - 1).slice(0, -1);
	}
	const baseScript = base.startsWith('.')
		? `new URL("${base}",location).pathname.slice(0,-1)`
		: scriptLiteral(base);
	return { base, assets: settings.assets || base, baseScript };
}
