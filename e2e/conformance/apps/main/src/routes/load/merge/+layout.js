export const load = ({ data }) => ({ ...data, b: 'layout', c: 'layout' });
