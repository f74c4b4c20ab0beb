import { signIn, signOut } from '$lib/server/auth.js';

export const load = async ({ locals }) => ({ session: await locals.auth() });

export const actions = { signIn, signOut };
