import { at } from '$lib/paths.js';

export const GET = () => new Response(at('/routing/props/looked-up'));
