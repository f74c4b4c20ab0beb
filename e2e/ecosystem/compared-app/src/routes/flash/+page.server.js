import { redirect } from 'sveltekit-flash-message/server';

export const actions = { default: ({ cookies }) => redirect('/flash/done', 'Saved', cookies) };
