/** @type {import('./$types').LayoutLoad} */
export const load = async ({ parent }) => ({ greeting: `Hello ${(await parent()).user.trim()}` });
