export { describeError } from './describe-error.js';
export { applyReroute } from './reroute.js';
export { mergeResolveOptions, sequence } from './sequence.js';
export type * from './types.js';
export { forwardCredentials, type ForwardRule } from './forward-credentials.js';
export { runHandle } from './run-handle.js';
