import { queue } from '@kitlib/cloudflare-jobs';
import { note } from './note.js';

export const sendMail = queue(
	{ binding: 'MAILS', deadLetter: 'DEAD' },
	async ({ body, attempts }, { env }) => {
		await note(env, `mail ${body.to} ${attempts}`);
		if (body.to === 'bad') throw new Error('No such address');
	}
);

export const undeliverable = queue({ binding: 'DEAD' }, ({ body }, { env }) =>
	note(env, `dead ${body.to}`)
);
