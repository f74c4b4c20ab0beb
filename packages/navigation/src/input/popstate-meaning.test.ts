import { expect, test } from 'vitest';
import { BY_HASH, BY_PATH } from '../url/addressing.js';
import { popstateMeaning } from './popstate-meaning.js';

const at = (path) => `http://app.test${path}`;

/** The page at `shown` is on the screen. It is page 1, at entry 5. */
function meaningOf(path, entry, { shown = '/a', address = shown, clicked, addressing = BY_PATH }) {
	const entries = { current: { index: 5, page: 1 }, address: at(address), read: () => entry };
	const window = { location: { href: at(path) } };
	return popstateMeaning({ entries, window, addressing }, new URL(at(shown)), !!clicked).type;
}

const HASH = { shown: '/#/a', addressing: BY_HASH };

test.each([
	['/a', { index: 5, page: 1 }, {}, 'returned'],
	['/photo', { index: 5, page: 1 }, { address: '/photo' }, 'returned'],
	['/b', { index: 5, page: 1 }, {}, 'other-page'],
	['/b', { index: 4, page: 0 }, {}, 'other-page'],
	['/a', { index: 4, page: 0 }, {}, 'other-page'],
	['/a?q', { index: 4, page: 1 }, {}, 'other-page'],
	['/a#part', { index: 6, page: 1 }, {}, 'same-page'],
	['/photo', { index: 6, page: 1, pageUrl: at('/a') }, {}, 'same-page'],
	['/a#part', undefined, {}, 'new-hash'],
	['/photo#part', undefined, { address: '/photo' }, 'new-hash'],
	['/b#part', undefined, { clicked: true }, 'new-hash'],
	['/b', undefined, {}, 'unnumbered'],
	['/#/a#part', undefined, HASH, 'new-hash'],
	['/#/b', undefined, HASH, 'unnumbered']
])('a move to %s with the entry %j (case %#)', (path, entry, situation, type) => {
	expect(meaningOf(path, entry, situation)).toBe(type);
});
