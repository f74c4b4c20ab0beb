// Which optional modules an app gets. Each exports a `feature`, and is listed in package.json.
import {
	call,
	lazy,
	member,
	moduleAt,
	type AppFeatures,
	type ClientFeature,
	type Expression,
	type ServerFeature
} from '@kitlib/server/binding';
import { isAsync, type SvelteConfig } from './options.js';

function featureAt<Exports extends { feature: unknown }>(
	path: string
): Expression<Exports['feature']> {
	return member(moduleAt<Exports>(`@kitlib/svelte/${path}`), 'feature');
}

const server = {
	remote: featureAt<typeof import('../server/features/remote.js')>('server/features/remote'),
	catching: featureAt<typeof import('../server/features/catching.js')>('server/features/catching'),
	tracing: featureAt<typeof import('../server/features/tracing.js')>('server/features/tracing'),
	serverTiming: featureAt<typeof import('../server/features/server-timing.js')>(
		'server/features/server-timing'
	)
};

const client = {
	embedded: featureAt<typeof import('../client/features/embedded.svelte.js')>(
		'client/features/embedded'
	),
	awaiting: featureAt<typeof import('../client/features/awaiting.js')>('client/features/awaiting'),
	catching: featureAt<typeof import('../client/features/catching.svelte.js')>(
		'client/features/catching'
	),
	forks: featureAt<typeof import('../client/features/forks.js')>('client/features/forks'),
	remote: featureAt<typeof import('../client/features/remote.js')>('client/features/remote'),
	faults: featureAt<typeof import('../client/features/faults.js')>('client/features/faults'),
	warnings: featureAt<typeof import('../client/features/warnings.js')>('client/features/warnings'),
	errorDocument: featureAt<typeof import('../client/features/error-document.js')>(
		'client/features/error-document'
	)
};

/** The server's features, in the order in which they are applied. */
export function serverFeatures(
	config: SvelteConfig,
	app: AppFeatures
): Array<Expression<ServerFeature>> {
	const features: Array<Expression<ServerFeature>> = [];
	if (app.remoteFunctions) features.push(call(server.remote));
	if (app.handleRenderingErrors) features.push(call(server.catching, isAsync(config)));
	if (app.tracing) features.push(call(server.tracing, app.tracing));
	if (app.serverTiming) features.push(call(server.serverTiming));
	return features;
}

/** The browser's features, in the order in which they are applied. */
export function clientFeatures(
	config: SvelteConfig,
	app: AppFeatures
): Array<Expression<ClientFeature>> {
	const features: Array<Expression<ClientFeature>> = [];
	if (app.embedded) features.push(client.embedded);
	if (isAsync(config)) features.push(client.awaiting);
	if (app.handleRenderingErrors) features.push(client.catching);
	// Svelte has forks only where components may await.
	if (app.forkPreloads && isAsync(config)) features.push(client.forks);
	if (app.remoteFunctions) features.push(client.remote);
	if (app.dev) features.push(client.faults, client.warnings);
	const { errorTemplate } = app;
	if (errorTemplate) {
		features.push(
			call(
				client.errorDocument,
				lazy<{ default: string }>(() => errorTemplate)
			)
		);
	}
	return features;
}
