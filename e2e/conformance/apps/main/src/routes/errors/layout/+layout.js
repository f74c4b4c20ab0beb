import { error } from '@sveltejs/kit';

export const load = () => error(401, 'Layout says no');
