// `@kitlib/server/bare`: everything but `createServer`, which brings sockets and remote functions with it.
export { envFiles, WORKER_ENV } from './core/answers/env-files.js';
export type * from './core/document/types.js';
export type * from './core/extension.js';
export type * from './core/options.js';
export type { ExportRule, ModuleKind } from './core/routes/exports.js';
export { levelsOf } from './core/routes/route-loader.js';
export type * from './core/routes/types.js';
export { DEFAULT_SETTINGS, type CspDirectives, type ServerSettings } from './core/settings.js';
export { createBareServer } from './create-bare-server.js';
export { withoutDeprecatedOptions } from './deprecated.js';
export type * from './description.js';
export type { Guard, GuardedRoute, GuardModule } from './extensions/guards/types.js';
export type { PrerenderOption, RouteOptions } from './extensions/prerendering/option.js';
export type { PrerenderResult } from './extensions/prerendering/prerenderer.js';
export type { PrerenderedResponse } from './extensions/prerendering/prerendering.js';
export {
	remoteFunctions,
	type RemoteFunctionsOptions
} from './extensions/remote-functions/remote-functions.js';
export type * from './extensions/remote-functions/types.js';
export {
	sockets,
	type SocketEndpoint,
	type SocketHost,
	type SocketsOptions
} from './extensions/sockets.js';
export type {
	BareServerApp,
	EndpointModule,
	RespondOptions,
	Route,
	RouteNode,
	Server,
	ServerModule,
	UniversalModule
} from './types.js';
