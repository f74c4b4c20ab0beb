import type { Tracing } from '../types.js';

const span: Tracing['root'] = {
	spanContext: () => ({ traceId: '', spanId: '', traceFlags: 0 }),
	isRecording: () => false,
	setAttribute: () => span,
	setAttributes: () => span,
	addEvent: () => span,
	addLink: () => span,
	addLinks: () => span,
	setStatus: () => span,
	updateName: () => span,
	recordException: () => span,
	end: () => span
};

/** The `tracing` of an app that does not trace. Its spans accept every call and record nothing. */
export const NO_TRACING: Tracing = { enabled: false, root: span, current: span };
