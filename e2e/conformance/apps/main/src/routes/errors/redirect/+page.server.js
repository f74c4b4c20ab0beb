import { redirect } from '@sveltejs/kit';

export const load = ({ url }) => redirect(307, url.searchParams.get('to') ?? '/routing/about');
