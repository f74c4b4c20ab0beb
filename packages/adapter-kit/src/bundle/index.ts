export { writeFileHashes } from '../node/file-hashes.js';
export { bundleModule, bundleServer, importAppCode, type BundleOptions } from './bundle.js';
export { productionDependencies } from './dependencies.js';
export { writeServedFiles } from './served-files.js';
export { writeServerEntry, type EntryOptions } from './server-entry.js';
