import { betterAuth } from 'better-auth';
import { memoryAdapter } from 'better-auth/adapters/memory';
import { sveltekitCookies } from 'better-auth/svelte-kit';
import { getRequestEvent } from '$app/server';
import { env } from '$env/dynamic/private';

export const auth = betterAuth({
	baseURL: `http://127.0.0.1:${env.PORT ?? 3000}`,
	secret: crypto.randomUUID(),
	database: memoryAdapter({ user: [], session: [], account: [], verification: [] }),
	emailAndPassword: { enabled: true },
	telemetry: { enabled: false },
	plugins: [sveltekitCookies(getRequestEvent)]
});
