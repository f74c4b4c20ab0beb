import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { moduleAt, type AppFeatures } from '@kitlib/server/binding';
import type { Session } from '../session.js';

/** Throws if tracing is on and the app has not installed the library that it needs. */
export function assertOpenTelemetry({ root, config }: Session): void {
	if (!config.kit.experimental.tracing.server) return;
	try {
		createRequire(join(root, 'package.json')).resolve('@opentelemetry/api');
	} catch (cause) {
		throw new Error(
			'experimental.tracing.server needs @opentelemetry/api. Install it: npm install @opentelemetry/api',
			{ cause }
		);
	}
}

/** The browser needs the app's `error.html` only if the root layout has a load, which may fail. */
function errorTemplateOf(session: Session): AppFeatures['errorTemplate'] {
	const file = session.config.kit.files.errorTemplate;
	const { universal, server } = session.node(0);
	const isNeeded = (universal || server) && existsSync(file);
	return isNeeded ? moduleAt(`${session.path(file)}?raw`) : undefined;
}

/** The optional parts of the framework that this app uses. The binding chooses the modules for them. */
export function appFeatures(session: Session): AppFeatures {
	const { embedded, experimental } = session.config.kit;
	const { remoteFunctions, handleRenderingErrors, forkPreloads, tracing } = experimental;
	const dev = session.command === 'serve';
	return {
		dev,
		embedded,
		remoteFunctions,
		handleRenderingErrors,
		forkPreloads,
		serverTiming: tracing.serverTiming ?? dev,
		tracing: tracing.server ? { propagateTo: tracing.propagateTo } : undefined,
		errorTemplate: errorTemplateOf(session)
	};
}
