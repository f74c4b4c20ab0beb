import { beta } from '$lib/server/flags.js';

export const load = async () => ({ beta: await beta() });
