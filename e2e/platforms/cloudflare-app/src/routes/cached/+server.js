import { withEdgeCache } from '@kitlib/cloudflare-jobs';

export const GET = ({ url }) =>
	withEdgeCache(crypto.randomUUID(), { vary: url.searchParams.getAll('vary') });
