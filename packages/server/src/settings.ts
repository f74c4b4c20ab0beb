import type { ServerSettings } from './app.js';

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
