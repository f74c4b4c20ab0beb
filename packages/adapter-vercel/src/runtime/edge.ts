import {
	createResponder,
	keepCookiesFromCdn,
	startOnce,
	type BuiltApp
} from '@kitlib/adapter-kit/serverless';

/** Makes an edge function. */
export function createHandler(
	app: BuiltApp
): (request: Request, context: unknown) => Promise<Response> {
	const [start, respond] = [startOnce(app), createResponder(app)];
	return async (request, context) =>
		keepCookiesFromCdn(
			await respond(await start(process.env), request, process.env, {
				// eslint-disable-next-line @typescript-eslint/no-non-null-assertion -- Vercel sets this header on every request.
				getClientAddress: () => request.headers.get('x-forwarded-for')!,
				platform: { context } as unknown as App.Platform
			})
		);
}
