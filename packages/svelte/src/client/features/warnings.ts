// Dev only. These are the two places where a global is wrapped, and both pass every call on unchanged.
import type { ClientFeature } from '../app.js';
import { warnOfDirectHistory } from '../warnings/direct-history.js';
import { warnOfGlobalFetch } from '../warnings/global-fetch.js';

/** In dev, the console tells of code that goes round the router or round a load's `fetch`. */
export const feature: ClientFeature = (renderer, options) => {
	warnOfDirectHistory();
	options.node = warnOfGlobalFetch(options.node);
};
