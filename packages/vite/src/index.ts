export { loadConfig } from './config/load.js';
export type * from './config/types.js';
export { kitlib } from './plugin.js';
export type { Facade } from './session.js';
export { syncProject } from './sync/sync.js';
