// The router as separate functions that take a `RouterCore`. A bundle holds only those that it calls.
export { applyAction, resetPageFocus, showError } from './commands/actions.js';
export { goto, redirect } from './commands/goto.js';
export { invalidate } from './commands/invalidate.js';
export { listenersOf } from './commands/listeners.js';
export { preloadCode, preloadData } from './commands/preload.js';
export { shallow } from './commands/shallow.js';
export { isLoading, shownUrl } from './commands/status.js';
export { RouterCore, type Loaders } from './core.js';
export { State } from './deprecated.js';
export { navigationOptions } from './input/link-options.js';
export { previewPage } from './preload/preview.js';
export { start } from './start.js';
export { BY_HASH, BY_PATH, type Addressing } from './url/addressing.js';
