export type * from './app.js';
export { createServer, type Server } from './create-server.js';
export { DEFAULT_SETTINGS } from './settings.js';
