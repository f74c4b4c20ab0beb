import { json } from '@sveltejs/kit';
import { match } from '$app/paths';

export const GET = async () =>
	json([await match('/routing/props/5'), await match('/hooks/alias'), await match('/nowhere')]);
