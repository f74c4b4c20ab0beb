export const load = () => ({});
export const actions = { default() {} };
