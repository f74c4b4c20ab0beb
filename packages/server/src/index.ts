export type * from './app.js';
export { createServer, type Server } from './create-server.js';
export { envFiles, WORKER_ENV } from './env-files.js';
export { DEFAULT_SETTINGS } from './settings.js';
export type * from './remote-types.js';
export { levelsOf } from './plans.js';
