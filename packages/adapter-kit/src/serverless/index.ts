// This entry point is for functions that take a `Request` and return a `Response`. It runs on any runtime.
export type * from '../built-app.js';
export { bodyLimitOf } from './body-limit.js';
export { keepCookiesFromCdn } from './cdn-cookies.js';
export * from './deprecated.js';
export { createResponder } from './responder.js';
export { startOnce } from './start-once.js';
