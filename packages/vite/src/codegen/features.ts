import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { normalizePath } from 'vite';
import { RUNTIME, type Session } from '../session.js';
import { literal } from './ids.js';

/** A module of the runtime that exports a `feature`, and on the server the argument that makes it. */
export interface FeatureFile {
	file: string;
	argument?: unknown;
}

function assertOpenTelemetry({ root }: Session): void {
	try {
		createRequire(join(root, 'package.json')).resolve('@opentelemetry/api');
	} catch (cause) {
		throw new Error(
			'experimental.tracing.server needs @opentelemetry/api. Install it: npm install @opentelemetry/api',
			{ cause }
		);
	}
}

/** Whether components may `await`. */
export function isAsync({ config }: Session): boolean {
	return !!config.compilerOptions?.experimental?.async;
}

/** What the config adds to the server. What it does not is never imported. */
export function serverFeatures(session: Session): FeatureFile[] {
	const { remoteFunctions, handleRenderingErrors, tracing } = session.config.kit.experimental;
	if (tracing.server) assertOpenTelemetry(session);
	const all: Array<[on: boolean, name: string, argument?: unknown]> = [
		[remoteFunctions, 'remote'],
		[handleRenderingErrors, 'catching', isAsync(session)],
		[tracing.server, 'tracing', { propagateTo: tracing.propagateTo }],
		[tracing.serverTiming ?? session.command === 'serve', 'server-timing']
	];
	return all.flatMap(([on, name, argument]) =>
		on ? { file: `${RUNTIME}/server/features/${name}.js`, argument } : []
	);
}

/** A module of the client's runtime that exports a `feature`, and the code of the argument that makes it, if it takes one. */
export interface ClientFeatureFile {
	file: string;
	argumentCode?: string;
}

/** The browser needs the app's `error.html` only if the root layout has a load that may fail. */
function errorDocumentFeature({ config, project }: Session): ClientFeatureFile[] {
	const { errorTemplate } = config.kit.files;
	const [root] = project.nodes;
	if (!(root?.universal || root?.server) || !existsSync(errorTemplate)) return [];
	const argumentCode = `() => import(${literal(`${normalizePath(errorTemplate)}?raw`)})`;
	return [{ file: `${RUNTIME}/client/features/error-document.js`, argumentCode }];
}

/** What the config adds to the client. */
export function clientFeatures(session: Session): ClientFeatureFile[] {
	const { embedded, experimental } = session.config.kit;
	const { remoteFunctions, handleRenderingErrors, forkPreloads } = experimental;
	const all = {
		'embedded.svelte': embedded,
		awaiting: isAsync(session),
		'catching.svelte': handleRenderingErrors,
		// Svelte has forks only where components may await.
		forks: forkPreloads && isAsync(session),
		remote: remoteFunctions,
		faults: session.command === 'serve',
		warnings: session.command === 'serve'
	};
	const switchedOn = Object.entries(all).flatMap(([name, on]) =>
		on ? { file: `${RUNTIME}/client/features/${name}.js` } : []
	);
	return [...switchedOn, ...errorDocumentFeature(session)];
}
