import { cron } from '@kitlib/cloudflare-jobs';
import { note } from '$lib/server/note.js';

export const weekly = cron({ schedule: '0 5 * * SUN' }, ({ env }) => note(env, 'weekly'));
export const load = ({ platform }) => ({ greeting: platform.env.GREETING });
