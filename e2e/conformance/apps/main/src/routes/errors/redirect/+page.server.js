import { redirect } from '@sveltejs/kit';
import { at } from '$lib/paths.js';

export const load = ({ url }) => redirect(307, at(url.searchParams.get('to') ?? '/routing/about'));
