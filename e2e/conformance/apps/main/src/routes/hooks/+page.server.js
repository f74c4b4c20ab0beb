import { whoAndWhere } from '$lib/server/user.js';

export const load = async ({ locals, isDataRequest }) => ({
	order: locals.order,
	who: await whoAndWhere(),
	isDataRequest
});
