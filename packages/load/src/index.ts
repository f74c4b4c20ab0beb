export type * from './types.js';
export type * from './wire.js';
