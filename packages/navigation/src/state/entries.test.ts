import { expect, test } from 'vitest';
import { BY_PATH } from '../url/addressing.js';
import { HistoryEntries } from './entries.js';

/** The `history.state` of a shallow entry, as the first release wrote it. */
const VERSION_1 = {
	'kitlib:version': 1,
	'sveltekit:history': 1798158828390,
	'sveltekit:navigation': 1798158828389,
	'sveltekit:states': { photo: 7 },
	'sveltekit:pageurl': 'http://app.test/photos?open'
};

test('a history entry of version 1 is read', () => {
	const pageUrl = 'http://app.test/photos?open';
	const window = { history: { state: VERSION_1 }, location: { href: pageUrl } };
	expect(new HistoryEntries(window, {}, BY_PATH).current).toEqual({
		index: 1798158828390,
		page: 1798158828389,
		state: { photo: 7 },
		pageUrl
	});
});
