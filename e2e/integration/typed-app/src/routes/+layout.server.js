/** @type {import('./$types').LayoutServerLoad} */
export function load({ locals, params }) {
	return { user: locals.user, id: params.id };
}
