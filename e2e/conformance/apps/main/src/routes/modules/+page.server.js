import { building } from '$app/environment';
import { env } from '$env/dynamic/private';
import { SECRET_KEY, SECRET_WHEN } from '$env/static/private';

export const load = () => ({
	secret: [SECRET_KEY.length, SECRET_WHEN, env.SECRET_WHEN, 'PUBLIC_WHEN' in env, building].join()
});
