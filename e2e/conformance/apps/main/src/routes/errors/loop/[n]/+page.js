import { redirect } from '@sveltejs/kit';
import { at } from '$lib/paths.js';

export const load = ({ params }) => redirect(307, at(`/errors/loop/${Number(params.n) + 1}`));
