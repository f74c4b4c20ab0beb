// What dev, preview, a build and tests give the app in place of a platform.
import type { Emulator } from '@kitlib/adapter-kit';
import { readBodyLimit, Variables, type RequestSettings } from '@kitlib/adapter-kit/node';
import type { RespondOptions } from '@kitlib/server';
import type { Session } from './session.js';

/** How requests are read in dev and preview. The body limit is the same as in production, so a developer notices it early. */
export function localSettings({ env }: Session): RequestSettings {
	return { bodyLimit: readBodyLimit(new Variables(env.all)), assumedProtocol: 'http' };
}

/** An emulator's `platform`, in the form that the server takes. */
export function emulation(emulator: Emulator | undefined): RespondOptions['emulate'] {
	return emulator?.platform?.bind(emulator);
}

/** Makes a function that returns the adapter's emulation. The emulator starts on the first call. */
export function lazyEmulation({ config }: Session): () => Promise<RespondOptions['emulate']> {
	let started: Promise<RespondOptions['emulate']> | undefined;
	return () => {
		started ??= Promise.resolve(config.kit.adapter?.emulate?.()).then(emulation);
		return started;
	};
}
