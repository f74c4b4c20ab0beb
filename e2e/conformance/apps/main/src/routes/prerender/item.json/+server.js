import { json } from '@sveltejs/kit';
import { building } from '$app/environment';

export const GET = () => json({ building });
