import { defineEnvVars } from '@sveltejs/kit/env';

export const variables = defineEnvVars({
	GREETING: { public: true },
	FIXED: { public: true, static: true },
	SECRET_WHEN: { schema: { '~standard': { validate: (value) => ({ value }) } } }
});
