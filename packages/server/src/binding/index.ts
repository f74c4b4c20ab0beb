// The contract between `@kitlib/vite` and a binding, such as `@kitlib/svelte`. Start at binding.ts.
export type * from './binding.js';
export type * from './client-entry.js';
export * from './env.js';
export * from './expressions.js';
export type * from './server-entry.js';
export * from './variables.js';
