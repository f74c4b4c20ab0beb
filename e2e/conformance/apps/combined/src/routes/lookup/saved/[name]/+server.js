import { json } from '@sveltejs/kit';
import { building } from '$app/env';

export const prerender = true;

export const GET = () => json({ path: '/base/target', building });
