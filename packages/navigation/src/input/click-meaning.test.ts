import { describe, expect, test } from 'vitest';
import { createApp, openApp, useFakeBrowser } from '../../test/fake-app.js';
import { FakeElement, ORIGIN } from '../../test/fake-browser.js';
import { BY_HASH, BY_PATH, RouterCore } from '../parts.js';
import { clickMeaning } from './click-meaning.js';

useFakeBrowser();

/** What a click on something inside a link means, as `type url`. */
function meaningOf(at, options, href, { link, body = {}, event, prevented }) {
	const app = createApp(at, options);
	const { document } = app.window;
	for (const [name, value] of Object.entries(body)) document.body.setAttribute(name, value);
	const click = new FakeElement(document, 'span', {}, app.link(href, link)).event('click', event);
	if (prevented) click.preventDefault();
	const router = new RouterCore(app.options, {}, options.hash ? BY_HASH : BY_PATH);
	const meaning = clickMeaning(router, click);
	return meaning ? `${meaning.type} ${meaning.url.href.replace(ORIGIN, '')}` : 'nothing';
}

const RELOAD = 'data-sveltekit-reload';

test.each([
	['/shop/b', {}, 'navigate /shop/b'],
	['b?q=1#part', {}, 'navigate /shop/b?q=1#part'],
	['/shop', {}, 'navigate /shop'],
	['/shop/a', {}, 'navigate /shop/a'],
	['#part', {}, 'hash /shop/a#part'],
	['/shop/a#', {}, 'hash /shop/a#'],
	['?q#part', {}, 'navigate /shop/a?q#part'],
	['/shopping', {}, 'external /shopping'],
	['https://app.test/shop/b', {}, 'external https://app.test/shop/b'],
	['//other.test/shop/b', {}, 'external http://other.test/shop/b'],
	['b', { link: { rel: 'nofollow External' } }, 'reload /shop/b'],
	['b', { link: { rel: 'not-external' } }, 'navigate /shop/b'],
	['b', { link: { target: '_self' } }, 'reload /shop/b'],
	['b', { link: { [RELOAD]: '' } }, 'reload /shop/b'],
	['b', { body: { [RELOAD]: '' } }, 'reload /shop/b'],
	['b', { body: { [RELOAD]: '' }, link: { [RELOAD]: 'false' } }, 'navigate /shop/b'],
	['b', { link: { target: '_blank' } }, 'nothing'],
	['b', { link: { download: '' } }, 'nothing'],
	['b', { link: { contenteditable: '' } }, 'nothing'],
	['b', { event: { button: 1 } }, 'nothing'],
	['b', { event: { metaKey: true } }, 'nothing'],
	['b', { event: { ctrlKey: true } }, 'nothing'],
	['b', { event: { shiftKey: true } }, 'nothing'],
	['b', { event: { altKey: true } }, 'nothing'],
	['b', { prevented: true }, 'nothing'],
	['mailto:ada@app.test', {}, 'nothing'],
	['javascript:void 0', {}, 'nothing'],
	['http://[', {}, 'nothing']
])('at /shop/a under the base /shop, a click on %s with %j means %s', (href, click, meaning) => {
	expect(meaningOf('/shop/a', { base: '/shop' }, href, click)).toBe(meaning);
});

test.each([
	['#/b', 'navigate /#/b'],
	['/index.html#/b', 'navigate /index.html#/b'],
	['#part', 'navigate /#/a#part'],
	['/file.pdf#page', 'external /file.pdf#page']
])('at #/a under hash routing, a click on %s means %s', (href, meaning) => {
	expect(meaningOf('/#/a', { hash: true }, href, {})).toBe(meaning);
});

describe('a click that navigates', () => {
	test.each([
		['/a', {}, '/ [/a]'],
		['/', {}, '[/]'],
		['/a', { 'data-sveltekit-replacestate': '' }, '[/a]'],
		['/', { 'data-sveltekit-replacestate': 'off' }, '/ [/]']
	])('to %s with %j gives the history %s', async (href, attributes, history) => {
		const app = await openApp('/');
		await app.click(href, attributes);
		expect([app.tab.history, app.tab.pageLoads]).toEqual([history, []]);
		expect(app.completions).toEqual([`${href} done`]);
	});
});
