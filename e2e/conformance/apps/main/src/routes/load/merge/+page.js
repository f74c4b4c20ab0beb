export const load = async ({ parent, data }) => ({
	...data,
	c: 'page',
	parent: (await parent()).b
});
