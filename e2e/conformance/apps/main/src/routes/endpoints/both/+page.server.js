export const actions = { default: () => ({ action: true }) };
