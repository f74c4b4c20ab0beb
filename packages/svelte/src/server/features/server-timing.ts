import { serverTiming } from '@kitlib/tracing/server-timing';
import type { ServerFeature } from '../manifest.js';

/** Adds the `Server-Timing` header. */
export const feature = (): ServerFeature => (app) => {
	app.extensions = [...(app.extensions ?? []), { name: 'Server-Timing', around: serverTiming }];
};
