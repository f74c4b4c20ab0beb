export { mergeData } from '../merge-data.js';
export * from './fetch/event-fetch.js';
export { guardPromises } from './serialize/guard-promises.js';
export * from './fetch/recording-fetch.js';
export * from './serialize/serializer.js';
export * from './server-loads.js';
