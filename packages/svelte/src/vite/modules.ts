import { moduleAt, type BindingModules } from '@kitlib/server/binding';

/** Each module is named with its own type, so that `tsc` checks its exports against the contract. */
export const modules: BindingModules = {
	server: moduleAt<typeof import('../server/index.js')>('@kitlib/svelte/server'),
	client: moduleAt<typeof import('../client/index.js')>('@kitlib/svelte/client'),
	library: moduleAt('svelte'),
	errorPage: moduleAt<typeof import('../Error.svelte')>('@kitlib/svelte/Error.svelte'),
	universalLoads: moduleAt<typeof import('../client/universal.js')>(
		'@kitlib/svelte/client/universal'
	),
	settings: moduleAt<typeof import('../settings.js')>('@kitlib/svelte/settings'),
	env: moduleAt<typeof import('../env.js')>('@kitlib/svelte/env'),
	variables: moduleAt<typeof import('../variables.js')>('@kitlib/svelte/variables'),
	remoteServer: moduleAt<typeof import('../server/features/remote.js')>(
		'@kitlib/svelte/server/features/remote'
	),
	remoteClient: moduleAt<typeof import('../client/remote.svelte.js')>(
		'@kitlib/svelte/client/remote'
	),
	preloadHelper: moduleAt<typeof import('../client/import-with-files.js')>(
		'@kitlib/svelte/client/import-with-files'
	),
	devErrorScript: moduleAt('@kitlib/svelte/client/dev-error-script'),
	getRequestEvent: moduleAt<typeof import('../server/get-request-event.js')>(
		'@kitlib/svelte/server/get-request-event'
	),
	read: moduleAt<typeof import('../server/read.js')>('@kitlib/svelte/server/read'),
	app: {
		environment: moduleAt('@kitlib/svelte/app/environment'),
		forms: moduleAt('@kitlib/svelte/app/forms'),
		navigation: moduleAt('@kitlib/svelte/app/navigation'),
		paths: moduleAt('@kitlib/svelte/app/paths'),
		server: moduleAt('@kitlib/svelte/app/server'),
		state: moduleAt('@kitlib/svelte/app/state'),
		stores: moduleAt('@kitlib/svelte/app/stores'),
		types: moduleAt('@kitlib/svelte/app/types')
	}
};
