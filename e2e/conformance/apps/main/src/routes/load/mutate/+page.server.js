export const load = () => ({ list: ['server'] });
