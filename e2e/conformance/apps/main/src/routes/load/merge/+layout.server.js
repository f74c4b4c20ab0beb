export const load = () => ({ a: 'layout server', b: 'layout server' });
