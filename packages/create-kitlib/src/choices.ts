/** Each template, and what it is. */
export const TEMPLATES = {
	minimal: 'One page',
	demo: 'A to-do list, with loads, forms and a test',
	library: 'Svelte components to publish, with a page to try them on'
} as const;

/** Each language, and its full name. */
export const LANGUAGES = { ts: 'TypeScript', js: 'JavaScript, checked through JSDoc' } as const;

/** Each adapter, and where it deploys. */
export const ADAPTERS = {
	node: 'A Node server',
	static: 'Files for any host',
	auto: 'Chosen by the platform that builds it',
	bun: 'A Bun server',
	cloudflare: 'Cloudflare Workers',
	vercel: 'Vercel',
	netlify: 'Netlify',
	firebase: 'Firebase Hosting and Cloud Functions'
} as const;

/** What the user has chosen for a new project. */
export interface Choices {
	/** The project's name. It is turned into a valid npm name. */
	name: string;
	template: keyof typeof TEMPLATES;
	language: keyof typeof LANGUAGES;
	adapter: keyof typeof ADAPTERS;
	/** A folder of kitlib's packed tarballs, to be used in place of the registry. */
	packages?: string;
}
