export type {
	Server,
	ServerBuild,
	ServerClass,
	ServerFeature,
	ServerInitOptions,
	SSRManifest,
	ToolOptions
} from '@kitlib/server/binding';
