export const prerender = 'auto';

export const actions = { default: () => ({ done: true }) };
