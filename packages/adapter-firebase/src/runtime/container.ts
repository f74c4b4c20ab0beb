export { serve } from '@kitlib/adapter-node/runtime';
export { createHandler } from './handler.js';
