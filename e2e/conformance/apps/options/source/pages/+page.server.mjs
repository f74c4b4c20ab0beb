import * as variables from '$env/static/private';

export const load = () => ({
	names: Object.keys(variables).filter((name) => name.endsWith('_NAME')),
	later: Promise.resolve('streamed')
});
export const actions = { default() {} };
