// The functions that generated code calls. They run in the browser, the service worker and the
// server, so they import nothing.
export * from './large-app.js';
export * from './process-env.js';
export * from './service-worker.js';
export * from './start.js';
