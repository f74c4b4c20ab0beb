import { data } from '$lib/shared.js';

export const load = () => data;
