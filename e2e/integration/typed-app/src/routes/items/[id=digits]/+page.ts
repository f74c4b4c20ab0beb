import type { PageLoad } from './$types';

export const load = (({ data }) => ({ ...data, title: data.count.toFixed() })) satisfies PageLoad;
