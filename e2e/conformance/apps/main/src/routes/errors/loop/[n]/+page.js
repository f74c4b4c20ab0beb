import { redirect } from '@sveltejs/kit';

export const load = ({ params }) => redirect(307, `/errors/loop/${Number(params.n) + 1}`);
