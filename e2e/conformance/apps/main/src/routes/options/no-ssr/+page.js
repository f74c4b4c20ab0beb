export const ssr = false;

const width = window.innerWidth;

export const load = ({ data }) => ({ ...data, wide: width > 0 });
