import type { ServerExtension } from './description.js';
import { remoteFunctions } from './extensions/remote-functions/remote-functions.js';
import type { RemoteFolder } from './extensions/remote-functions/types.js';
import type { ServerApp } from './types.js';

/** The extensions that the options `remote`, `remoteFolder` and `remoteGuards` stand for. */
export function extensionsOfDeprecatedOptions(app: ServerApp): ServerExtension[] {
	const { remote } = app;
	if (!remote) {
		const hasOwn = app.extensions?.some((extension) => extension?.name === 'remote functions');
		if (!hasOwn || !(app.remoteFolder || app.remoteGuards)) return [];
		throw new Error(
			'The remoteFunctions extension would ignore the guards of `remoteFolder` and `remoteGuards`. Pass them as its `folderOf`.'
		);
	}

	function folderOf(module: string): RemoteFolder | undefined {
		const { remoteGuards = {} } = app;
		const guards = Object.hasOwn(remoteGuards, module) ? remoteGuards[module] : undefined;
		return app.remoteFolder?.(module) ?? (guards && { guards });
	}
	return [remoteFunctions({ remote, folderOf })];
}
