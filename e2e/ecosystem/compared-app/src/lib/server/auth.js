import { SvelteKitAuth } from '@auth/sveltekit';
import Credentials from '@auth/sveltekit/providers/credentials';

const password = Credentials({
	credentials: { name: {}, password: {} },
	authorize: ({ name, password }) => (password === 'open sesame' ? { name } : null)
});

export const { handle, signIn, signOut } = SvelteKitAuth({
	providers: [password],
	secret: 'a secret for tests, and for nothing else',
	trustHost: true,
	logger: { error() {} }
});
