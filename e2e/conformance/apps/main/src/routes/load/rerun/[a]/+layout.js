import { count } from '$lib/runs.js';

export const load = ({ params }) => ({ a: params.a, paramA: count('paramA') });
