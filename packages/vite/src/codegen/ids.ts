/** The start of the id of each generated module, once Vite has resolved it. */
export const VIRTUAL = '\0virtual:kitlib/';

/** The browser's entry. */
export const CLIENT_ENTRY = 'virtual:kitlib/client';
/** The code that the browser's entry and all nodes share. */
export const CLIENT_CORE = 'virtual:kitlib/client-core';
/** The server's entry, which exports `Server`. */
export const SERVER_ENTRY = 'virtual:kitlib/server';
/** In dev, the script of an error page that has no other JavaScript. */
export const DEV_ERROR_SCRIPT = 'virtual:kitlib/dev-error-script';
/** The module that runs the app's instrumentation, before the server's entry. */
export const INSTRUMENTATION_ENTRY = 'virtual:kitlib/instrumentation';
/** The module that sets the environment variables for the instrumentation. */
export const EARLY_ENV = 'virtual:kitlib/early-env';

/** The browser's module of a layout, page or error page. */
export const clientNode = (index: number): string => `virtual:kitlib/client-node/${index}`;
/** The browser's module that lists some of a large app's nodes. */
export const clientBlock = (block: number): string => `virtual:kitlib/client-block/${block}`;
/** The server's module of a layout, page or error page. */
export const serverNode = (index: number): string => `virtual:kitlib/server-node/${index}`;
