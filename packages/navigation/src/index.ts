export { createNavigation, type Router } from './router.js';
export type * from './types.js';
