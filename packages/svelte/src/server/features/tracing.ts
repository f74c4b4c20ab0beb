import { createTracing, type TracingOptions } from '@kitlib/tracing';
import type { ServerFeature } from '../manifest.js';

/** Gives each step of a request its span and metrics. */
export const feature =
	(options: TracingOptions): ServerFeature =>
	(app) => {
		// It goes first, so that a span covers the work of every other extension.
		const tracing = { name: 'tracing', around: createTracing(options) };
		app.extensions = [tracing, ...(app.extensions ?? [])];
	};
