import { json } from '@sveltejs/kit';
import { counts } from '$lib/server/counts.js';

export const GET = () => json(counts);
