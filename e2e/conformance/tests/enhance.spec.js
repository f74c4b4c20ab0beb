import { call, differs, expect, test } from '../harness.js';

const updates = (page) => page.evaluate(() => window.log.length);
const fields = (page) => page.$eval('#profile', (form) => Object.fromEntries(new FormData(form)));

async function save(page) {
	const before = await updates(page);
	await page.click('#profile button');
	await expect.poll(() => updates(page)).toBe(before + 1);
}

/** Submits the form whose action waits for the gate `name`, and then does what `then` says. */
async function wait(page, name, then = '') {
	await page.fill('#wait [name=name]', name);
	await page.fill('#wait [name=then]', then);
	await page.click('#wait button');
}

const setAttributes = (page, attributes) =>
	page.$eval(
		'#wait',
		(form, attributes) => Object.entries(attributes).forEach((pair) => form.setAttribute(...pair)),
		attributes
	);

test('a success clears what the user typed and the page did not give @js', async ({
	page,
	visit
}) => {
	await visit('/forms/edit');
	for (const text of ['first', 'second']) {
		for (const name of ['plain', 'bound', 'followed']) await page.fill(`[name=${name}]`, text);
		await save(page);
		expect(await fields(page)).toMatchObject({ plain: '', bound: '', followed: '' });
	}
});

differs(
	'After a success, inputs show the values that the page gives them',
	'@js',
	async ({ page, visit }) => {
		const profile = { name: 'Ada', bio: 'Counts', size: 'm', news: 'on', plan: 'paid' };
		await visit('/forms/edit');
		await save(page);
		expect(await fields(page)).toMatchObject(profile);

		await page.fill('#profile [name=name]', 'Grace');
		await page.selectOption('[name=size]', 'l');
		await page.check('[value=free]');
		Object.assign(profile, { name: 'Grace', size: 'l', plan: 'free' });
		await save(page);
		expect(await fields(page)).toMatchObject(profile);

		// The server trims the name, so its data does not change.
		await page.fill('#profile [name=name]', ' Grace ');
		await save(page);
		expect(await fields(page)).toMatchObject(profile);

		await page.fill('[name=bio]', '');
		await page.uncheck('[name=news]');
		await save(page);
		expect(await fields(page)).toMatchObject({ name: 'Grace', bio: '' });
		await expect(page.locator('[name=news]')).not.toBeChecked();
	}
);

differs(
	'A slow submission does not replace the result of a later one',
	'@js',
	async ({ page, visit, get }) => {
		const gate = crypto.randomUUID();
		await visit('/forms/edit');
		await wait(page, gate);
		await wait(page, '');
		await expect(page.locator('h1')).toHaveText('at once');
		await get(`/gate/${gate}`);
		await expect.poll(() => updates(page)).toBe(2);
		await expect(page.locator('h1')).toHaveText('at once');
	}
);

differs(
	'An action’s redirect or error does not replace a page that the user went on to',
	'@js',
	async ({ page, visit, get }) => {
		for (const then of ['redirect', 'error']) {
			const gate = crypto.randomUUID();
			await visit('/forms/edit');
			await wait(page, gate, then);
			await call(page, 'goto', '/routing/about');
			await get(`/gate/${gate}`);
			await expect.poll(() => updates(page)).toBe(1);
			await expect(page.locator('h1')).toHaveText('About');
		}
	}
);

differs(
	'An action’s result reaches its page under shallow routing',
	'@js',
	async ({ page, visit }) => {
		await visit('/forms/edit');
		await call(page, 'pushState', '/routing/about', {});
		await setAttributes(page, { action: '/forms/edit?/wait' });
		await wait(page, '');
		await expect(page.locator('h1')).toHaveText('at once');
	}
);

differs(
	'An action’s URL may differ from its page’s by the final slash',
	'@js',
	async ({ page, visit }) => {
		await visit('/forms/edit');
		await setAttributes(page, { action: '/forms/edit/?/wait' });
		await wait(page, '');
		await expect(page.locator('h1')).toHaveText('at once');
	}
);

differs(
	'An enhanced form heeds `keepfocus`, `noscroll` and `replacestate`',
	'@js',
	async ({ page, visit }) => {
		await visit('/forms/edit');
		await setAttributes(page, {
			style: 'position: fixed',
			'data-sveltekit-keepfocus': '',
			'data-sveltekit-noscroll': '',
			'data-sveltekit-replacestate': ''
		});
		await page.evaluate(() => scrollTo(0, 400));
		const where = () => page.evaluate(() => [scrollY, history.length]);
		const before = await where();
		for (const [done, then] of ['', 'redirect'].entries()) {
			await wait(page, '', then);
			await expect.poll(() => updates(page)).toBe(done + 1);
			await expect(page.locator('#wait button')).toBeFocused();
		}
		await expect(page).toHaveURL('/forms/edit?again');
		expect(await where()).toEqual(before);
	}
);

differs(
	'An enhanced form with another `target` is left to the browser',
	'@js',
	async ({ page, visit }) => {
		await visit('/forms/edit');
		await setAttributes(page, { target: '_blank' });
		const opened = page.context().waitForEvent('page', { timeout: 10_000 });
		await wait(page, '');
		await expect((await opened).locator('h1')).toHaveText('at once');
	}
);

differs('A custom element may submit a form', '@js', async ({ page, visit }) => {
	await visit('/forms/edit');
	const submit = (form) => {
		const submitter = document.createElement('fancy-button');
		form.dispatchEvent(new SubmitEvent('submit', { submitter, bubbles: true, cancelable: true }));
	};
	await page.$eval('#wait', submit);
	await expect(page.locator('h1')).toHaveText('at once');
	await setAttributes(page, { method: 'GET', action: '/routing/about' });
	await page.$eval('#wait', submit);
	await expect(page).toHaveURL('/routing/about?name=&then=');
});

differs(
	'Any answer of an action drops what was preloaded',
	'@js',
	async ({ page, visit, requests }) => {
		await visit('/forms/edit');
		await call(page, 'preloadData', '/load/merge');
		await page.evaluate(() => (window.skipUpdate = true));
		await save(page);
		await call(page, 'goto', '/load/merge');
		expect(requests.filter((path) => path.startsWith('/load/merge/__data'))).toHaveLength(2);
	}
);

differs('`page.form` lasts through `invalidateAll`', '@js', async ({ page, visit }) => {
	await visit('/forms/edit');
	await wait(page, '');
	await expect.poll(() => updates(page)).toBe(1);
	await call(page, 'invalidateAll');
	expect(await page.evaluate(() => window.app.page.form)).toEqual({ saved: 'at once' });
});
