import { decodeLeniently } from '@kitlib/http';

/** @deprecated Use `decodeLeniently` from `@kitlib/http/paths`. */
export const decodedPath: typeof decodeLeniently = decodeLeniently;
