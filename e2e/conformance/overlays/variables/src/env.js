import { defineEnvVars } from '@sveltejs/kit/env';

export const variables = defineEnvVars({
	PUBLIC_GREETING: { public: true, static: true },
	PUBLIC_WHEN: { public: true },
	SECRET_KEY: { static: true },
	SECRET_WHEN: {},
	STATIC_PUBLIC_WHEN: { public: true, static: true },
	STATIC_SECRET_WHEN: { static: true }
});
