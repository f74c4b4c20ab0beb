export const ssr = false;

// The options are read from this text, which may hold anything.
export const _tag = '</script>';

const width = window.innerWidth;

export const load = ({ data }) => ({ ...data, wide: width > 0 });
