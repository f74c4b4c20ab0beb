import type { ServerExtension } from './description.js';
import {
	REMOTE_FUNCTIONS,
	remoteFunctions
} from './extensions/remote-functions/remote-functions.js';
import type { RemoteFolder } from './extensions/remote-functions/types.js';
import type { BareServerApp, ServerApp } from './types.js';

/** Throws if an app has the old options for remote functions. To ignore them could leave a function without its guards. */
export function refuseDeprecatedOptions({ remote, remoteFolder, remoteGuards }: ServerApp): void {
	if (!remote && !remoteFolder && !remoteGuards) return;
	throw new Error(
		'`remote`, `remoteFolder` and `remoteGuards` would be ignored. Pass them to remoteFunctions() as `remote` and `folderOf`, and list that in `extensions`.'
	);
}

/** An app's extensions, and one more for the options `remote`, `remoteFolder` and `remoteGuards`. */
export function extensionsOf(app: ServerApp): ServerExtension[] {
	const { remote, extensions = [] } = app;
	if (!remote) {
		if (extensions.some((one) => one?.name === REMOTE_FUNCTIONS)) refuseDeprecatedOptions(app);
		return extensions;
	}

	// The options are read at each call, because a host may add guards as it learns of modules.
	function folderOf(module: string): RemoteFolder | undefined {
		const { remoteGuards = {} } = app;
		const guards = Object.hasOwn(remoteGuards, module) ? remoteGuards[module] : undefined;
		return app.remoteFolder?.(module) ?? (guards && { guards });
	}
	return [remoteFunctions({ remote, folderOf }), ...extensions];
}

/** A copy of a plain object of options for `createBareServer`, with an extension in place of the deprecated ones. */
export function withoutDeprecatedOptions(app: ServerApp): BareServerApp {
	const { remote, remoteFolder, remoteGuards, ...rest } = app;
	return { ...rest, extensions: extensionsOf(app) };
}
