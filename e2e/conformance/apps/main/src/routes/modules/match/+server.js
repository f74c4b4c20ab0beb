import { json } from '@sveltejs/kit';
import { match } from '$app/paths';
import { at } from '$lib/paths.js';

export const GET = async () =>
	json([
		await match(at('/routing/props/5')),
		await match(at('/hooks/alias')),
		await match(at('/nowhere'))
	]);
