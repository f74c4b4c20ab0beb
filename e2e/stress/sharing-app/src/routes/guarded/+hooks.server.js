import { responses } from '$lib/shared.js';

export const handle = ({ event }) => responses[event.url.searchParams.get('kind')];
