import { flag } from 'flags/sveltekit';

export const beta = flag({
	key: 'beta',
	decide: ({ cookies }) => cookies.get('tester')?.value === 'yes'
});
