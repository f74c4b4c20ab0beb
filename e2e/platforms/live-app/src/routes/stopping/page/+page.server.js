import { writeLate } from '$lib/database.js';

export const load = () => ({ streamed: writeLate('streamed') });
