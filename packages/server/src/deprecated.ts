import {
	REMOTE_FUNCTIONS,
	remoteFunctions
} from './extensions/remote-functions/remote-functions.js';
import type { RemoteFolder } from './extensions/remote-functions/types.js';
import type { BareServerApp, ServerApp } from './types.js';

/** The same app, with an extension in place of the options `remote`, `remoteFolder` and `remoteGuards`. */
export function withoutDeprecatedOptions(app: ServerApp): BareServerApp {
	const { remote, remoteFolder, remoteGuards = {}, ...rest } = app;
	// An app that lists the extension itself must give it the guards too. The server says so if it has not.
	if (!remote) return app.extensions?.some((one) => one?.name === REMOTE_FUNCTIONS) ? app : rest;

	function folderOf(module: string): RemoteFolder | undefined {
		const guards = Object.hasOwn(remoteGuards, module) ? remoteGuards[module] : undefined;
		return remoteFolder?.(module) ?? (guards && { guards });
	}
	const extensions = [remoteFunctions({ remote, folderOf }), ...(app.extensions ?? [])];
	return { ...rest, extensions };
}
