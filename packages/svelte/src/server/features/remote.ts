import { createRemoteServer, type RemoteServerOptions } from '@kitlib/remote/server';
import type { ServerFeature } from '../manifest.js';

export { registerModule } from '@kitlib/remote/server';

/** Answers the remote functions of the manifest's modules. */
export const feature = (): ServerFeature => (app, manifest) => {
	const modules = Object.entries(manifest._.remotes ?? {});
	const { transport, handleValidationError } = app.hooks as Partial<RemoteServerOptions>;
	app.remoteFolder = (module) => {
		// Read each time, because dev learns of a module when a request first imports it.
		const { remotes = {} } = manifest._;
		return Object.hasOwn(remotes, module) ? remotes[module] : undefined;
	};
	app.remote = createRemoteServer({
		modules: Object.fromEntries(modules.map(([id, { load }]) => [id, load])),
		path: encodeURI(`${app.base}/${app.appDir}/remote`),
		transport,
		handleValidationError
	});
};
