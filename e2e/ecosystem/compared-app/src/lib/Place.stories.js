import Place from './Place.svelte';

export default { title: 'Place', component: Place };

export const SignedIn = {
	parameters: {
		sveltekit_experimental: {
			state: { page: { data: { user: 'Ada' } } },
			navigation: { goto: (url) => void (document.title = `Went to ${url}`) }
		}
	}
};
