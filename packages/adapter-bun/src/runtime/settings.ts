import {
	readRequestSettings,
	REQUEST_VARIABLES,
	Variables,
	type RequestSettings
} from '@kitlib/adapter-kit/node';

/** The adapter's options that the running server needs. */
export interface RuntimeOptions {
	serveAssets: boolean;
	envPrefix: string;
	development: boolean;
	dynamicOrigin: boolean;
	xffDepth: number;
}

/** Everything that the variables and the options decide. */
export interface Settings extends RequestSettings {
	hostname: string;
	port: number;
	unix: string | undefined;
	/** In seconds, as Bun takes it. */
	idleTimeout: number;
	/** In milliseconds. */
	shutdownTimeout: number;
}

/** Reads and checks every variable of the server. */
export function readSettings(env: NodeJS.ProcessEnv, options: RuntimeOptions): Settings {
	const variables = new Variables(env, options.envPrefix);
	variables.assertOnly([
		'HOST',
		'PORT',
		'SOCKET_PATH',
		'IDLE_TIMEOUT',
		'SHUTDOWN_TIMEOUT',
		...REQUEST_VARIABLES
	]);
	const request = readRequestSettings(variables);
	if (options.dynamicOrigin) {
		request.origin = undefined;
		request.protocolHeader ??= 'x-forwarded-proto';
		request.hostHeader ??= 'x-forwarded-host';
	}
	return {
		...request,
		xffDepth: request.xffDepth ?? options.xffDepth,
		hostname: variables.text('HOST') ?? '0.0.0.0',
		port: variables.integer('PORT', 0, 65535) ?? 3000,
		unix: variables.text('SOCKET_PATH'),
		idleTimeout: variables.integer('IDLE_TIMEOUT', 0, 255, 'a whole number of seconds') ?? 10,
		shutdownTimeout: variables.duration('SHUTDOWN_TIMEOUT') ?? 30_000
	};
}
