import svg from '@poppanator/sveltekit-svg';
import { sentrySvelteKit } from '@sentry/sveltekit/vite';
import { sveltekit } from '@sveltejs/kit/vite';
import { SvelteKitPWA } from '@vite-pwa/sveltekit';
import autoImport from 'sveltekit-autoimport';
import { workflowPlugin } from 'workflow/sveltekit';
import { searchIndex } from './search-index.js';

export default {
	logLevel: 'warn',
	plugins: [
		sentrySvelteKit({ autoUploadSourceMaps: false, telemetry: false }),
		searchIndex(),
		autoImport({ components: ['./src/components'], configFile: false }),
		sveltekit(),
		svg(),
		workflowPlugin(),
		SvelteKitPWA({
			injectRegister: false,
			manifest: { name: 'Compared' },
			workbox: { navigateFallback: null, globIgnores: ['client/pagefind/**'] }
		})
	]
};
