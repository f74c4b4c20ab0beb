import { building } from '$app/environment';

export const prerender = 'auto';
export const entries = () => [{ slug: 'listed' }, { slug: 'grüße v1.2' }];
export const load = ({ params }) => ({ slug: params.slug, building });
