import { responses } from '$lib/shared.js';

export const GET = ({ url }) => responses[url.searchParams.get('kind')];
