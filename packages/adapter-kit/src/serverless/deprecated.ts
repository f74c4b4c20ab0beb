import { decodeLeniently } from '@kitlib/http/paths';

/** @deprecated Use `decodeLeniently` from `@kitlib/http/paths`. */
export const decodedPath: typeof decodeLeniently = decodeLeniently;
