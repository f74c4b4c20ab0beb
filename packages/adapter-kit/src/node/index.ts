export * from './built-app.js';
export * from './file-answer.js';
export * from './file-index.js';
export * from './forwarding.js';
export * from './handler.js';
export * from './variables.js';
export * from './process.js';
export type { BuiltApp, BuiltServer, HostOptions } from '../serverless.js';
