export { copy } from './copy.js';
export { listFiles } from './list-files.js';
export { importPath, isWithin, realPath, toPosix } from './paths.js';
export { readOptionalText, readText } from './read-text.js';
export { writeFile } from './write-file.js';
