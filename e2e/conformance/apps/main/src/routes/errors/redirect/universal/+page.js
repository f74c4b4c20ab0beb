import { redirect } from '@sveltejs/kit';
import { at } from '$lib/paths.js';

export const load = () => redirect(302, at('/errors/redirect'));
