import { sse } from '@kitlib/all/realtime';
import { currentUser } from '$lib/current-user.js';
import { record } from '$lib/log.js';

const note = (place) => record('contexts', `${place} ${currentUser.getStore()}`);

export const GET = () =>
	sse(async function* () {
		note('first event');
		yield { data: 1 };
		note('later event');
	});

export const socket = {
	open: () => note('open'),
	message: () => note('message'),
	close: () => note('close')
};
