import { json } from '@sveltejs/kit';
import type { RequestHandler } from './$types';

export const GET: RequestHandler = ({ route, params }) => {
	const id: '/api' = route.id;
	// @ts-expect-error this route has no parameters
	return json([id, params.id]);
};
