import { AsyncLocalStorage } from 'node:async_hooks';

export const currentUser = new AsyncLocalStorage();
