// The router as separate functions of a `State`, for bundles that should hold only what they call.
export { BY_HASH, BY_PATH, type Addressing } from './addressing.js';
export * from './commands.js';
export { navigationOptions } from './link-options.js';
export { listenersOf } from './listeners.js';
export type { Loaders } from './loader.js';
export { previewPage } from './preview.js';
export { start } from './start.js';
export { State } from './state.js';
