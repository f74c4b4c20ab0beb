export type * from './build-description.js';
export { createBuilder } from './builder.js';
export {
	copy,
	importPath,
	isWithin,
	readOptionalText,
	realPath,
	toPosix,
	writeFile
} from './files.js';
export { listFiles } from './list-files.js';
export { createLogger } from './logger.js';
export type * from './types.js';
export { checkOptions, routeOptions } from './options.js';
export { writeHostedFiles } from './host-files.js';
export { mayOverlap } from '@kitlib/router-core';
