export type * from './build-description.js';
export { createBuilder } from './builder/create-builder.js';
export { createLogger } from './builder/logger.js';
export * from './deprecated.js';
export type * from './types.js';
