export { findLinks, type PageLinks } from './links.js';
export { prerender, type PrerenderReport } from './prerender.js';
export type * from './types.js';
