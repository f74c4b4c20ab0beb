/** For each SvelteKit adapter, the NAME of the `@kitlib/adapter-NAME` that replaces it. */
export const ADAPTERS: Record<string, string> = {
	'@sveltejs/adapter-auto': 'auto',
	'@sveltejs/adapter-node': 'node',
	'@sveltejs/adapter-static': 'static',
	'@sveltejs/adapter-cloudflare': 'cloudflare',
	'@sveltejs/adapter-cloudflare-workers': 'cloudflare',
	'@sveltejs/adapter-vercel': 'vercel',
	'@sveltejs/adapter-netlify': 'netlify',
	'svelte-adapter-bun': 'bun',
	'svelte-adapter-firebase': 'firebase'
};

/** The options that those adapters have and ours do not accept. */
export const DROPPED_OPTIONS: Record<string, string[]> = {
	node: ['polyfill'],
	cloudflare: ['routes'],
	vercel: ['external']
};
