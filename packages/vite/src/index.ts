export type { Binding } from '@kitlib/server/binding';
export type { KitConfig, ValidatedKitConfig } from './config/types.js';
export {
	loadConfig,
	type Config,
	type PluginOptions,
	type ValidatedConfig
} from './default-binding.js';
export { kitlib } from './plugin.js';
export type { Facade } from './session.js';
export { syncProject } from './sync/sync.js';
export { openProject, type OpenProject, type OpenProjectOptions } from './open-project.js';
export type { Project } from './project/scan.js';
export { formatTable, modeOf, type RouteMode } from './route-table.js';
