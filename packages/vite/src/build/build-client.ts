import { build, type Plugin, type ResolvedConfig, type Rollup, type UserConfig } from 'vite';
import type { Session } from '../session.js';
import { Bundle } from './bundle.js';

const MARKER = 'kitlib:client-build';

/** The client's files, and the config that they were built with. */
export interface BuiltClient {
	bundle: Bundle;
	config: ResolvedConfig;
}

/** If this is the config of the client's build, the session of the server's build that started it. */
export function serverSessionOf({ plugins = [] }: UserConfig): Session | undefined {
	const marker = (plugins as Array<Plugin | undefined>).find((plugin) => plugin?.name === MARKER);
	return marker?.api.session;
}

/** Builds the client. Vite loads its config file again, so each plugin has an instance for each build. */
export async function buildClient(session: Session, server: ResolvedConfig): Promise<BuiltClient> {
	const { inlineConfig, configFile = false, mode } = server;
	let config = server;
	const marker: Plugin = {
		name: MARKER,
		api: { session },
		configResolved(resolved) {
			config = resolved;
		}
	};
	const result = await build({
		...inlineConfig,
		configFile,
		mode,
		build: { ...inlineConfig.build, ssr: false },
		plugins: [...(inlineConfig.plugins ?? []), marker]
	});
	const outputs = [result].flat() as Rollup.RollupOutput[];
	return { bundle: new Bundle(outputs.flatMap(({ output }) => [...output])), config };
}
