import * as routing from '@kitlib/router-core';
import * as files from './files/index.js';
import * as hostedFiles from './hosted-files.js';
import * as options from './options.js';

/** @deprecated Import it from `@kitlib/router-core`. */
export const mayOverlap: typeof routing.mayOverlap = routing.mayOverlap;

/** @deprecated Import it from `@kitlib/adapter-kit/files`. */
export const copy: typeof files.copy = files.copy;

/** @deprecated Import it from `@kitlib/adapter-kit/files`. */
export const importPath: typeof files.importPath = files.importPath;

/** @deprecated Import it from `@kitlib/adapter-kit/files`. */
export const isWithin: typeof files.isWithin = files.isWithin;

/** @deprecated Import it from `@kitlib/adapter-kit/files`. */
export const listFiles: typeof files.listFiles = files.listFiles;

/** @deprecated Import it from `@kitlib/adapter-kit/files`. */
export const readOptionalText: typeof files.readOptionalText = files.readOptionalText;

/** @deprecated Import it from `@kitlib/adapter-kit/files`. */
export const realPath: typeof files.realPath = files.realPath;

/** @deprecated Import it from `@kitlib/adapter-kit/files`. */
export const toPosix: typeof files.toPosix = files.toPosix;

/** @deprecated Import it from `@kitlib/adapter-kit/files`. */
export const writeFile: typeof files.writeFile = files.writeFile;

/** @deprecated Import it from `@kitlib/adapter-kit/hosted-files`. */
export const writeHostedFiles: typeof hostedFiles.writeHostedFiles = hostedFiles.writeHostedFiles;

/** @deprecated Import it from `@kitlib/adapter-kit/options`. */
export const checkOptions: typeof options.checkOptions = options.checkOptions;

/** @deprecated Import it from `@kitlib/adapter-kit/options`. */
export const routeOptions: typeof options.routeOptions = options.routeOptions;
