export type * from './manifest.js';
export {
	createServerClass,
	type Server,
	type ServerClass,
	type ToolOptions
} from './server-class.js';
export { joinHooks } from './join-hooks.js';
