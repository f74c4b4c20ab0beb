export * from './action-response.js';
export * from './check-origin.js';
export * from './run-action.js';
