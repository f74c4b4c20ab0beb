import { building } from '$app/environment';

export const prerender = true;
export const GET = () =>
	new Response(`<built>${building}</built>`, { headers: { 'content-type': 'application/xml' } });
