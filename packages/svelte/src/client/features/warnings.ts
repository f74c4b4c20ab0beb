// Dev only. These are the two places where a global is wrapped, and both pass every call on unchanged.
import type { ClientFeature } from '../app.js';
import { warnOfDirectHistory } from '../warnings/direct-history.js';
import { warnOfGlobalFetch } from '../warnings/global-fetch.js';

/** In dev, warns about code that bypasses the router, or a load's own `fetch`. */
export const feature: ClientFeature = (renderer, options) => {
	warnOfDirectHistory();
	options.node = warnOfGlobalFetch(options.node);
};
