import { count } from '$lib/runs.js';

export const load = ({ url }) => ({ href: url.href, url: count('url') });
