import { count } from '$lib/runs.js';

export const load = ({ url }) => ({ path: url.pathname, runs: count('scroll') });
