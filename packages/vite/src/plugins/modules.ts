import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { escapeRegExp } from '@kitlib/http/escape';
import type { Plugin } from 'vite';
import {
	clientBlockCode,
	clientCoreCode,
	clientEntryCode,
	clientNodeCode
} from '../codegen/client.js';
import {
	constantsCode,
	dynamicEnvCode,
	serviceWorkerCode,
	settingsCode
} from '../codegen/constants.js';
import { VIRTUAL } from '../codegen/ids.js';
import { printModule } from '../codegen/print.js';
import { serverNodeCode } from '../codegen/server-node.js';
import { earlyEnvCode, instrumentationCode, serverEntryCode } from '../codegen/server.js';
import { variablesCode } from '../codegen/variables.js';
import type { Session } from '../session.js';

const FRAMEWORK_IMPORT =
	/^(?:virtual:kitlib\/|\$app\/|\$env\/|\$service-worker$|@sveltejs\/kit(?:\/|$))/;
const GENERATED_IMPORT =
	/^\$((env\/static|env\/dynamic|app\/env)\/(public|private)|service-worker)$/;

/** The file behind `@sveltejs/kit` or one of its subpaths. */
function facadeFile({ facade }: Session, id: string): string | undefined {
	if (!facade) return;
	const { exports } = JSON.parse(readFileSync(join(facade.directory, 'package.json'), 'utf8'));
	const entry = exports[`.${id.slice('@sveltejs/kit'.length)}`];
	if (!entry)
		throw new Error(
			`${id} is not one of SvelteKit's public entry points, so kitlib does not have it.`
		);
	return join(facade.directory, entry.default ?? entry);
}

/** The binding's file behind `$app/NAME`. */
function appFile(session: Session, id: string): string | undefined {
	if (!id.startsWith('$app/')) return;
	const { app } = session.binding.modules;
	const name = id === '$app/env' ? 'environment' : id.slice('$app/'.length).replace(/\.js$/, '');
	const module = Object.hasOwn(app, name) ? app[name] : undefined;
	return module && session.fileOf(module);
}

/** The code of a generated module. `name` is its id after `virtual:kitlib/`, such as `client-node/3`. */
function generate(session: Session, name: string, onServer: boolean): string | undefined {
	const [kind, detail] = name.split('/');
	const scope = name.endsWith('/public') ? 'public' : 'private';
	switch (kind) {
		case 'client':
			return clientEntryCode(session);
		case 'client-core':
			return clientCoreCode(session);
		case 'client-node':
			return clientNodeCode(session, Number(detail));
		case 'client-block':
			return clientBlockCode(session, Number(detail));
		case 'server':
			return serverEntryCode(session);
		case 'server-node':
			return serverNodeCode(session, Number(detail));
		case 'settings':
			return settingsCode(session);
		case 'env':
			return detail === 'static'
				? constantsCode(session.env[scope])
				: dynamicEnvCode(session, scope, onServer);
		case 'app':
			return variablesCode(session, scope, onServer);
		case 'instrumentation':
			return instrumentationCode(session);
		case 'early-env':
			return earlyEnvCode(session);
		case 'service-worker':
			return serviceWorkerCode(session, [], []);
		case 'dev-error-script':
			return printModule({ effects: [session.binding.modules.devErrorScript] }, session.resolve);
	}
}

/** Resolves `$app/*`, `$env/*` and `@sveltejs/kit`, and makes the generated modules. */
export function modulesPlugin(session: Session): Plugin {
	const settings = session.binding.modules.settings.specifier;
	return {
		name: 'vite-plugin-sveltekit-virtual-modules',
		enforce: 'pre',
		sharedDuringBuild: true,
		resolveId: {
			filter: { id: [FRAMEWORK_IMPORT, new RegExp(`^${escapeRegExp(settings)}$`)] },
			async handler(id, importer) {
				if (id === settings) return `${VIRTUAL}settings`;
				if (!FRAMEWORK_IMPORT.test(id)) return;
				if (id.startsWith('virtual:')) return `\0${id}`;
				if (GENERATED_IMPORT.test(id)) return VIRTUAL + id.slice(1);

				const file = id.startsWith('@') ? facadeFile(session, id) : appFile(session, id);
				// Through Vite, so that the file has one id however it is reached.
				return file ? this.resolve(file, importer) : undefined;
			}
		},
		load: {
			filter: { id: /virtual:kitlib\// },
			handler(id) {
				if (!id.startsWith(VIRTUAL)) return;
				return generate(
					session,
					id.slice(VIRTUAL.length),
					this.environment?.config.consumer === 'server'
				);
			}
		}
	};
}
