import { BROWSER, DEV } from 'esm-env';

export { version } from '@kitlib/svelte/settings';
export { building } from '../building.js';

/** Whether this code runs in a browser. */
export const browser: boolean = BROWSER;
/** Whether this is the development server. */
export const dev: boolean = DEV;
