export { withEdgeCache, type EdgeCacheOptions } from './cache.js';
export * from './declare.js';
export * from './run.js';
export type * from './types.js';
