import type { RouterCore } from '@kitlib/navigation/parts';
import { running } from './running.js';

/** The browser's router, for the function of this name. */
export function routerFor(name: string): RouterCore {
	if (running.router) return running.router;
	const when = typeof window === 'undefined' ? 'on the server' : 'before the app has started';
	throw new Error(`Cannot call ${name}(...) ${when}`);
}
