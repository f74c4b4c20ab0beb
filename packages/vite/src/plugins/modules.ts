import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import {
	clientBlockCode,
	clientCoreCode,
	clientEntryCode,
	clientNodeCode
} from '../codegen/client.js';
import { envCode, serviceWorkerCode, settingsCode } from '../codegen/constants.js';
import { literal, VIRTUAL } from '../codegen/ids.js';
import {
	earlyEnvCode,
	instrumentationCode,
	serverEntryCode,
	serverNodeCode
} from '../codegen/server.js';
import { variablesCode } from '../codegen/variables.js';
import { RUNTIME, type Session } from '../session.js';

const APP_MODULES = [
	'environment',
	'forms',
	'navigation',
	'paths',
	'server',
	'state',
	'stores',
	'types'
];
const OURS =
	/^(?:virtual:kitlib\/|\$app\/|\$env\/|\$service-worker$|@sveltejs\/kit(?:\/|$)|@kitlib\/svelte\/settings$)/;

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

function generate(session: Session, name: string, onServer: boolean): string | undefined {
	const [kind, detail, scope] = name.split('/');
	if (kind === 'client') return clientEntryCode(session);
	if (kind === 'client-core') return clientCoreCode(session);
	if (kind === 'client-node') return clientNodeCode(session, Number(detail));
	if (kind === 'client-block') return clientBlockCode(session, Number(detail));
	if (kind === 'server') return serverEntryCode(session);
	if (kind === 'server-node') return serverNodeCode(session, Number(detail));
	if (kind === 'settings') return settingsCode(session);
	if (kind === 'env') return envCode(session, detail!, scope as 'public' | 'private', onServer);
	if (kind === 'app') return variablesCode(session, scope!, onServer);
	if (kind === 'instrumentation') return instrumentationCode(session);
	if (kind === 'lone-fault') return `import ${literal(`${RUNTIME}/client/lone-fault.js`)};`;
	if (kind === 'early-env') return earlyEnvCode(session);
	if (kind === 'service-worker') return serviceWorkerCode(session, [], []);
}

/** Resolves `$app/*`, `$env/*` and `@sveltejs/kit`, and makes the generated modules. */
export function modulesPlugin(session: Session): Plugin {
	return {
		name: 'vite-plugin-sveltekit-virtual-modules',
		enforce: 'pre',
		sharedDuringBuild: true,
		resolveId: {
			filter: { id: OURS },
			async handler(id, importer) {
				if (!OURS.test(id)) return;
				if (id.startsWith('virtual:')) return `\0${id}`;
				if (id === '@kitlib/svelte/settings') return `${VIRTUAL}settings`;
				if (/^\$((env\/static|env\/dynamic|app\/env)\/(public|private)|service-worker)$/.test(id))
					return VIRTUAL + id.slice(1);

				const name =
					id === '$app/env' ? 'environment' : id.slice('$app/'.length).replace(/\.js$/, '');
				const file = id.startsWith('@')
					? facadeFile(session, id)
					: id.startsWith('$app/') && APP_MODULES.includes(name) && `${RUNTIME}/app/${name}.js`;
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
