import type { AnyRecord } from '@kitlib/http';

/** The directives of a Content Security Policy. Keywords need no quotes. */
export type CspDirectives = Record<string, string[] | boolean | undefined>;

/** The settings of a server that are plain data. */
export interface ServerSettings {
	/** The HTML around each page. */
	template: string;
	/** The HTML for an error that no error page can show. */
	errorTemplate: string;
	/** The path that the app is served under. */
	base: string;
	/** Where assets are served, if not at `base`. */
	assets: string;
	/** Whether pages refer to `base` and assets by relative paths. */
	relative: boolean;
	/** The folder under `base` that belongs to the framework. */
	appDir: string;
	/** The name of this build. */
	version: string;
	csp: { mode: 'hash' | 'nonce' | 'auto'; directives: CspDirectives; reportOnly: CspDirectives };
	/** Other origins that may submit forms. `'*'` trusts all. */
	trustedOrigins: string[];
	preloadStrategy: 'modulepreload' | 'preload-js' | 'preload-mjs';
	/** With `'hash'`, every page is an empty shell. */
	routerType: 'pathname' | 'hash';
	/** With `'server'`, `PATH/__route.js` is a module whose default export is a `ResolvedRoute | null`. */
	routerResolution: 'client' | 'server';
	/** The service worker that each page registers: its path under `base`, and the options. */
	serviceWorker: { file: string; options?: AnyRecord } | null;
	/** Adds checks that belong in development, and lets the CSP allow the dev server's styles. */
	dev: boolean;
}

const TEMPLATE = `<!doctype html>
<html>
	<head>
		<meta charset="utf-8" />
		<meta name="viewport" content="width=device-width, initial-scale=1" />
		%sveltekit.head%
	</head>
	<body>
		<div style="display: contents">%sveltekit.body%</div>
	</body>
</html>
`;

const ERROR_TEMPLATE = `<!doctype html>
<html lang="en">
	<head>
		<meta charset="utf-8" />
		<meta name="viewport" content="width=device-width, initial-scale=1" />
		<title>%sveltekit.error.message%</title>
		<style>
			:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; }
			body { display: grid; place-content: center; min-height: 90vh; text-align: center; }
			p { margin: 0; font-size: 3.5rem; font-weight: 200; opacity: 0.6; }
			h1 { margin: 0; max-width: 32rem; font-size: 1.1rem; font-weight: 400; }
		</style>
	</head>
	<body>
		<p>%sveltekit.status%</p>
		<h1>%sveltekit.error.message%</h1>
	</body>
</html>
`;

/** The settings of an app that gives none. */
export const DEFAULT_SETTINGS: ServerSettings = {
	template: TEMPLATE,
	errorTemplate: ERROR_TEMPLATE,
	base: '',
	assets: '',
	relative: true,
	appDir: '_app',
	version: '',
	csp: { mode: 'auto', directives: {}, reportOnly: {} },
	trustedOrigins: [],
	preloadStrategy: 'modulepreload',
	routerType: 'pathname',
	routerResolution: 'client',
	serviceWorker: null,
	dev: false
};

/** The given settings, with defaults for the rest. */
export function withDefaults(given: Partial<ServerSettings>): ServerSettings {
	const names = Object.keys(DEFAULT_SETTINGS) as Array<keyof ServerSettings>;
	const entries = names.map((name) => [name, given[name] ?? DEFAULT_SETTINGS[name]]);
	return Object.fromEntries(entries);
}
