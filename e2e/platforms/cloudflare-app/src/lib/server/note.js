/** Keeps a line under a key of its own, as jobs may run at the same time. */
export const note = (env, line) => env.STORE.put(`${line} #${crypto.randomUUID()}`, '');
