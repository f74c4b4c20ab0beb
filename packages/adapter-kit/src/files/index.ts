export { copy } from './copy.js';
export { listFiles } from './list-files.js';
export { importPath, isWithin, realPath, toPosix } from './paths.js';
export { readOptionalText } from './read-optional-text.js';
export { writeFile } from './write-file.js';
