export const counts = { inits: 0, lastError: undefined };
