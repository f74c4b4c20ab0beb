export const load = ({ url }) => ({ hash: url.hash });
