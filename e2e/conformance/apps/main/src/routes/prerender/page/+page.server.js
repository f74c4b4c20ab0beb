import { building } from '$app/environment';

export const load = () => ({ building });
