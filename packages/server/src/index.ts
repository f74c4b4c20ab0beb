export * from './bare.js';
export { createServer } from './create-server.js';
export type { ServerApp } from './types.js';
