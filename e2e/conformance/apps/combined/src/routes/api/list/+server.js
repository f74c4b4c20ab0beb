import { json } from '@sveltejs/kit';

export const prerender = true;

export const GET = () => json([1, 2]);
