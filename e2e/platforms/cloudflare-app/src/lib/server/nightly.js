import { cron } from '@kitlib/cloudflare-jobs';
import { note } from './note.js';

globalThis.nightlyLoaded = true;

export const nightly = cron(
	{ schedule: '0 4 * * *', manual: { headers: { 'x-job': 'own' } } },
	({ platform, cron, manual }) => note(platform.env, `nightly ${cron} ${manual}`)
);
