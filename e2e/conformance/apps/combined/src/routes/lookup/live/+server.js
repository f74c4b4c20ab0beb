import { json } from '@sveltejs/kit';
import { building } from '$app/env';

export const prerender = false;

export const GET = () => json({ path: '/base/target', building });
