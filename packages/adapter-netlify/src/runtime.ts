import {
	createResponder,
	keepCookiesFromCdn,
	startOnce,
	type BuiltApp
} from '@kitlib/adapter-kit/serverless';

declare const Deno: { env: { toObject(): Record<string, string> } } | undefined;

/** Makes a function or an edge function: both take a `Request` and Netlify's context. */
export function createHandler(
	app: BuiltApp
): (request: Request, context: { ip: string }) => Promise<Response> {
	const [start, respond] = [startOnce(app), createResponder(app)];
	let env: Record<string, unknown> | undefined;
	return async (request, context) => {
		env ??= typeof Deno === 'undefined' ? process.env : Deno.env.toObject();
		const platform = { context } as unknown as App.Platform;
		const response = await respond(await start(env), request, env, {
			getClientAddress: () => context.ip,
			platform
		});
		return keepCookiesFromCdn(response);
	};
}
