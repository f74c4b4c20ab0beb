import { createRemoteServer, type RemoteServerOptions } from '@kitlib/remote/server';
import { remoteFunctions, type RemoteFolder } from '@kitlib/server/bare';
import type { ServerFeature } from '../manifest.js';

export { registerModule } from '@kitlib/remote/server';

/** Answers the remote functions of the manifest's modules. */
export const feature = (): ServerFeature => (app, manifest) => {
	const modules = Object.entries(manifest._.remotes ?? {});
	const hooks: Partial<RemoteServerOptions> = app.hooks ?? {};
	const remote = createRemoteServer({
		modules: Object.fromEntries(modules.map(([id, { load }]) => [id, load])),
		path: encodeURI(`${app.base}/${app.appDir}/remote`),
		transport: hooks.transport,
		handleValidationError: hooks.handleValidationError
	});

	function folderOf(module: string): RemoteFolder | undefined {
		// The manifest is read each time, because dev learns of a module when a request first imports it.
		const { remotes = {} } = manifest._;
		return Object.hasOwn(remotes, module) ? remotes[module] : undefined;
	}

	app.extensions = [remoteFunctions({ remote, folderOf }), ...(app.extensions ?? [])];
};
