export type * from './manifest.js';
export { createServerClass } from './server-class.js';
export { joinHooks } from './join-hooks.js';
