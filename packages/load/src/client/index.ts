export { revivePageData } from './page-data.js';
export { createReplay, type Replay } from './replay.js';
export { dataUrl, readServerData } from './server-data.js';
