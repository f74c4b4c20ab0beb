import { response } from 'super-sitemap/sveltekit';

export const prerender = true;

export const GET = () =>
	response({
		origin: 'https://example.com',
		excludeRoutePatterns: [/^\/(?!guide|i18n)/],
		paramValues: { '/i18n/[language]': ['en', 'cs'] }
	});
