import { fileURLToPath } from 'node:url';
import type { Facade } from '@kitlib/vite';

/** This package, as the one that stands in for `@sveltejs/kit`. */
export const facade: Facade = { directory: fileURLToPath(new URL('..', import.meta.url)) };
