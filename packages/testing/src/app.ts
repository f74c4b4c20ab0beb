import type { AnyRecord, Transport } from '@kitlib/http';
import { openProject, type OpenProjectOptions } from '@kitlib/vite';
import { createClient, type Client, type ClientOptions } from './client.js';

/** An app that runs in the test's own process. */
export interface TestApp {
	/** Makes a visitor, with a cookie jar of its own. */
	client(options?: ClientOptions): Client;
	/** Imports one of the app's modules by its path, with the state that the app itself sees. */
	load<Module = AnyRecord>(file: string): Promise<Module>;
	/** Stops the app. */
	close(): Promise<void>;
}

/** The options of {@link startApp}. */
export interface TestAppOptions extends OpenProjectOptions {
	/** `event.platform`. The adapter's emulation by default. */
	platform?: App.Platform;
}

/** Starts an app from its source, with all its hooks, guards and pages. It opens no port. */
export async function startApp({ platform, ...options }: TestAppOptions = {}): Promise<TestApp> {
	const project = await openProject({ mode: 'test', ...options });
	const { universal } = project.files.hooks;
	let transport: Transport | undefined;
	try {
		if (universal) transport = (await project.load(universal)).transport as Transport | undefined;
	} catch (error) {
		await project.close();
		throw error;
	}
	return {
		client: (given) =>
			createClient(
				(request) => project.respond(request, { platform, getClientAddress: () => '127.0.0.1' }),
				{ transport, ...given }
			),
		load: project.load as TestApp['load'],
		close: project.close
	};
}
