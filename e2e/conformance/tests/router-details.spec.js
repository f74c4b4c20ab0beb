import { call, differs, expect, test } from '../harness.js';

const logged = (page, start) =>
	page.evaluate((start) => window.log.filter((line) => line.startsWith(start)), start);

/** Adds markup to the page, where it is always in view. */
const add = (page, html) =>
	page.evaluate(
		(html) =>
			document.body.insertAdjacentHTML(
				'beforeend',
				`<div style="position: fixed; bottom: 0; right: 0">${html}</div>`
			),
		html
	);

const pathOf = (page, selector) =>
	page.$eval(selector, (element) => new URL(element.href ?? element.src).pathname);

test.describe('@js', () => {
	test('the icon is still found after a navigation to a deeper path', async ({ page, visit }) => {
		await visit('/router/one');
		await call(page, 'goto', '/router/deeper/two');
		expect(await pathOf(page, 'link[rel=icon]')).toBe('/favicon.svg');
	});

	test('readers of `page.url` follow a change in place that `goto` is given', async ({
		page,
		visit
	}) => {
		await visit('/router/one');
		for (const value of ['1', '2']) {
			await page.evaluate((value) => {
				window.app.page.url.searchParams.set('q', value);
				return window.app.goto(window.app.page.url);
			}, value);
			await expect(page.locator('#query')).toHaveText(`?q=${value}`);
		}
	});

	test('`page.data` is the same object until a load gives new data', async ({ page, visit }) => {
		await visit('/router/one');
		await call(page, 'goto', '/router/listen');
		await call(page, 'goto', '/router/one');
		expect(await logged(page, 'data')).toHaveLength(1);
		await call(page, 'invalidateAll');
		await expect.poll(() => logged(page, 'data')).toHaveLength(2);
	});

	test('a click gets a frame before its navigation starts', async ({ page, visit }) => {
		await visit('/router/listen');
		await add(page, '<a id="go" href="/router/one">go</a>');
		await page.evaluate(() => {
			window.before = () => window.log.push('step navigation');
			requestAnimationFrame(() =>
				setTimeout(() => {
					requestAnimationFrame(() => window.log.push('step frame'));
					document.querySelector('#go').click();
				})
			);
		});
		await expect.poll(() => logged(page, 'step')).toEqual(['step frame', 'step navigation']);
	});

	test('a click is followed where no frames are drawn', async ({ page, visit }) => {
		await visit('/link?to=/router/one');
		await page.evaluate(() => {
			window.requestAnimationFrame = () => 0;
			document.querySelector('#link').click();
		});
		await expect(page.locator('h1')).toHaveText('One');
	});

	test('`beforeNavigate` may call `goto` without cancelling', async ({ page, visit }) => {
		await visit('/router/listen');
		await page.evaluate(() => {
			let calls = 0;
			window.before = () => ++calls < 20 && window.app.goto('/router/one');
			window.calls = () => calls;
			void window.app.goto('/load/merge');
		});
		await expect(page.locator('h1')).toHaveText('One');
		expect(await page.evaluate(() => window.calls())).toBeLessThanOrEqual(2);
	});

	test('a first page that calls `goto` as it mounts is told that it was entered', async ({
		page,
		visit
	}) => {
		await visit('/router/onward');
		await expect.poll(() => logged(page, 'after')).toEqual(['after enter', 'after goto']);
	});

	test('snapshots are kept under a layout that fades each page out', async ({ page, visit }) => {
		const input = page.locator('input');
		async function move(step) {
			const old = await input.elementHandle();
			await step();
			await old.waitForElementState('hidden');
		}
		await visit('/router/keyed/1');
		await input.fill('first');
		await move(() => call(page, 'goto', '2'));
		await input.fill('second');
		await move(() => page.goBack());
		await expect(input).toHaveValue('first');
		await move(() => page.goForward());
		await expect(input).toHaveValue('second');
	});

	test('`disableScrollHandling` works in `onNavigate`', async ({ page, visit }) => {
		await visit('/router/listen');
		await page.evaluate(() => {
			window.keepScroll = true;
			scrollTo(0, 500);
		});
		await call(page, 'goto', '/router/one');
		expect(await page.evaluate(() => scrollY)).toBe(500);
	});

	test('each replayed response with `Vary` is kept for its `max-age`', async ({
		page,
		visit,
		requests
	}) => {
		const path = '/load/fetch/cached?vary=x-language';
		await visit(path);
		const answers = await page.textContent('h1');
		expect(answers).toMatch(/^en .+,de .+/);
		await call(page, 'goto', '/router/one');
		await call(page, 'goto', path);
		await expect(page.locator('h1')).toHaveText(answers);
		expect(requests.filter((request) => request.includes('/answer'))).toEqual([]);
	});
});

for (const [title, vary, change] of [
	['A replayed response that varies by cookie is not kept', 'Cookie,x-language', () => {}],
	[
		'A replayed response is dropped by a POST to its URL, whatever its headers',
		'x-language',
		async () => (await fetch('cached/answer?vary=x-language', { method: 'POST' })).text()
	]
]) {
	differs(title, '@js', async ({ page, visit }) => {
		await visit(`/load/fetch/cached?vary=${vary}`);
		const answers = await page.textContent('h1');
		await page.evaluate(change);
		await call(page, 'goto', '/router/one');
		await call(page, 'goto', `/load/fetch/cached?vary=${vary}`);
		await expect(page.locator('h1')).toHaveText(/^en .+,de .+/);
		await expect(page.locator('h1')).not.toHaveText(answers);
	});
}

differs(
	'The manifest and lazy images are still found after a navigation',
	'@js',
	async ({ page, visit }) => {
		await visit('/router/one');
		await call(page, 'goto', '/router/deeper/two');
		expect(await pathOf(page, 'link[rel=manifest]')).toBe('/data.json');
		const response = page.waitForResponse(/favicon\.svg\?lazy/);
		await page.locator('#lazy').scrollIntoViewIfNeeded();
		expect((await response).status()).toBe(200);
	}
);

differs(
	'`beforeNavigate` is asked while another page loads',
	'@js',
	async ({ page, visit, get }) => {
		const gate = crypto.randomUUID();
		await visit('/navigation/a');
		await call(page, 'goto', 'c');
		await add(page, `<a id="slow" href="/load/slow/${gate}">slow</a>`);
		await page.click('#slow');
		await expect(page.locator('#navigating')).toHaveText('link');
		await page.evaluate(() => {
			window.block = true;
			window.log = [];
			window.moves = 0;
			addEventListener('popstate', () => window.moves++);
		});
		await page.click('#b');
		await expect.poll(() => logged(page, 'before link')).toHaveLength(1);
		await page.evaluate(() => history.back());
		await page.waitForFunction(() => window.moves === 2);
		await expect(page.locator('h1')).toHaveText('c');

		await get(`/gate/${gate}`);
		await expect(page).toHaveURL(`/load/slow/${gate}`);
	}
);

differs('A page that is fading out gets no `afterNavigate`', '@js', async ({ page, visit }) => {
	await visit('/router/fading');
	await call(page, 'goto', '?again');
	await call(page, 'goto', '/router/one');
	expect(await logged(page, 'fading')).toEqual([
		'fading /router/fading',
		'fading /router/fading?again'
	]);
});

differs('A link in editable text is not followed', '@js', async ({ page, visit }) => {
	await visit('/router/listen');
	await add(
		page,
		'<p contenteditable><a id="edit" href="/router/deeper/two">edit</a></p><a id="go" href="/router/one">go</a>'
	);
	await page.evaluate(() => {
		addEventListener('click', (event) => window.log.push(`taken ${event.defaultPrevented}`));
	});
	await page.click('#edit');
	await page.click('#go');
	expect(await logged(page, 'taken')).toEqual(['taken false', 'taken true']);
});

differs('Back scrolls as far as a snapshot makes the page long', '@js', async ({ page, visit }) => {
	await visit('/router/list');
	await page.click('button');
	await page.evaluate(() => scrollTo(0, 60000));
	await call(page, 'goto', '/router/one');
	await page.goBack();
	await expect.poll(() => page.evaluate(() => scrollY)).toBe(60000);
});

differs(
	'A new page starts at its top despite `scroll-behavior: smooth`',
	'@js',
	async ({ page, visit }) => {
		await visit('/scroll/first');
		const top = await page.evaluate(async () => {
			scrollTo(0, 5000);
			document.documentElement.style.scrollBehavior = 'smooth';
			await window.app.goto('/scroll/other');
			return scrollY;
		});
		expect(top).toBe(0);
	}
);

test('`:target` matches after Back @js', async ({ page, visit }) => {
	await visit('/scroll/first#middle');
	await page.evaluate(() => scrollTo(0, 300));
	await call(page, 'goto', '/navigation/a');
	// The browser looks for the target at once, so it misses a page that takes a frame or more.
	await page.evaluate(() => (window.transition = true));
	await page.goBack();
	await expect(page.locator(':target')).toHaveText('middle');
	expect(await page.evaluate(() => scrollY)).toBe(300);
});

differs('`autofocus` does not undo the scroll position of Back', '@js', async ({ page, visit }) => {
	await visit('/scroll/first');
	await page.evaluate(() => {
		document.body.insertAdjacentHTML('afterbegin', '<input id="search" autofocus>');
		document.querySelector('#search').focus();
		scrollTo(0, 3000);
	});
	await call(page, 'goto', '/scroll/other');
	await page.goBack();
	await expect(page.locator('h1')).toHaveText('first');
	await expect(page.locator('#search')).toBeFocused();
	expect(await page.evaluate(() => scrollY)).toBe(3000);
});

differs('`autofocus` in a closed dialog is passed over', '@js', async ({ page, visit }) => {
	await visit('/router/one');
	await add(page, '<dialog><input autofocus></dialog><input id="open" autofocus>');
	await call(page, 'goto', '/router/deeper/two');
	await expect(page.locator('#open')).toBeFocused();
});

differs(
	'The router still restores scroll itself after a download',
	'@js',
	async ({ page, visit }) => {
		await visit('/router/one');
		await page.evaluate(() => dispatchEvent(new Event('beforeunload')));
		await call(page, 'goto', '/router/deeper/two');
		expect(await page.evaluate(() => history.scrollRestoration)).toBe('manual');
	}
);

differs(
	'A page whose code failed to arrive works once the network is back',
	'@js @built',
	async ({ page, visit }) => {
		await visit('/router/one');
		// Every browser remembers a file that was cut off. Not all remember a failed connection.
		await page.route('**/_app/immutable/**', (route) =>
			route.fulfill({ contentType: 'text/javascript', body: 'export const cut = {' })
		);
		await call(page, 'goto', '/router/listen');
		await expect(page.locator('body')).toContainText('500');
		await page.unrouteAll();
		await call(page, 'goto', '/router/one');
		await page.evaluate(() => void window.app.goto('/router/listen'));
		await expect(page.locator('h1')).toHaveText('Listening');
	}
);

differs(
	'`page.data` stays the same object between pages of any depth',
	'@js',
	async ({ page, visit }) => {
		await visit('/router/one');
		await call(page, 'goto', '/router/deeper/two');
		await call(page, 'goto', '/router/one');
		expect(await logged(page, 'data')).toHaveLength(1);
	}
);

differs(
	'`beforeNavigate` is asked again after a link that only downloads',
	'@js',
	async ({ page, visit }) => {
		await visit('/router/listen');
		await page.route('**/report.pdf', (route) =>
			route.fulfill({ body: 'text', headers: { 'content-disposition': 'attachment' } })
		);
		await add(
			page,
			'<a id="file" href="/report.pdf">file</a> <a id="go" href="/router/one">go</a>'
		);
		await page.evaluate(
			() => void (window.before = ({ to }) => window.log.push(`before ${to?.url.pathname}`))
		);
		await Promise.all([page.waitForEvent('download'), page.click('#file')]);
		await page.click('#go');
		await expect
			.poll(() => logged(page, 'before'))
			.toEqual(['before /report.pdf', 'before /router/one']);
	}
);
