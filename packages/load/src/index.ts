export * from './chain.js';
export * from './invalidations.js';
export { runLoad, type LoadResult, type RunLoadOptions } from './run-load.js';
export { forbidSearch, type TrackOptions } from './tracking/track.js';
export type * from './types.js';
export * from './tracking/uses.js';
export type * from './wire.js';
