export { command } from './command.js';
export { registerModule, type RemoteExports } from './definition.js';
export { form } from './form.js';
export { prerender, type PrerenderOptions } from './prerender.js';
export { query } from './query.js';
export { createRemoteHandler, type RemoteHandlerOptions } from './standalone.js';
export { requested } from './requested.js';
export {
	createRemoteServer,
	type RemoteCall,
	type RemoteServer,
	type RemoteServerOptions
} from './server.js';
export type { RemoteGuards, RemoteServices } from './state.js';
