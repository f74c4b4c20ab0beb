import { FLAGS_SECRET } from '$env/static/private';
import { handle as authHandle } from '$lib/server/auth.js';
import * as flags from '$lib/server/flags.js';
import * as Sentry from '@sentry/sveltekit';
import { sequence } from '@sveltejs/kit/hooks';
import { createHandle } from 'flags/sveltekit';

export const handle = sequence(
	Sentry.sentryHandle(),
	authHandle,
	createHandle({ secret: FLAGS_SECRET, flags })
);

export const handleError = Sentry.handleErrorWithSentry(({ error }) => console.log(error.message));
