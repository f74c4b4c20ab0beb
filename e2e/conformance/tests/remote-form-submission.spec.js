import { call, differs, expect, test } from '../harness.js';
import { EXPERIMENTAL, remoteCalls } from './experimental-app.js';
import { ISSUES, openLogging, PAGE, send } from './remote-form-lab.js';
import { expectInPage, openLab } from './remote-lab.js';

test.use(EXPERIMENTAL);

test.describe('a submission @js', () => {
	test('is one request, and reruns each effect only for its own member', async ({
		page,
		requests
	}) => {
		await openLab(page, PAGE);
		await send(page, 'one');
		await expect(page.locator('#titles')).toHaveText('one');
		await expectInPage(page, 'lab.history', {
			pending: [0, 1, 0],
			submitted: [false, true],
			result: [null, ['one']],
			title: [null, 'one', ''],
			note: [null, '']
		});
		expect(remoteCalls(requests)).toEqual(['entry', 'getTitles']);
		expect(await page.evaluate('lab.serverRuns()')).toEqual({ checks: 1, saves: 1, reads: 2 });
	});

	test('with issues takes the result away, and refreshes nothing', async ({ page, requests }) => {
		await openLab(page, PAGE);
		await send(page, 'one');
		await expect(page.locator('#titles')).toHaveText('one');
		await expect(page.locator('#title')).toHaveValue('');
		await send(page, 'taken');
		await expectInPage(page, 'lab.history.result', [null, ['one'], null]);
		const [whole, taken, group] = [
			{ path: [], message: 'whole' },
			{ path: ['title'], message: 'taken' },
			{ path: ['more'], message: 'group' }
		];
		const issues = await page.evaluate(() => {
			const { fields } = window.lab.form;
			const { title, more } = fields;
			const own = [fields, title, more, more.note].map((field) => field.issues());
			return [...own, more.allIssues(), fields.allIssues()];
		});
		expect(issues).toEqual([[whole], [taken], [group], undefined, [group], [whole, taken, group]]);
		expect(remoteCalls(requests)).toEqual(['entry', 'getTitles', 'entry']);
		expect(await page.evaluate('lab.serverRuns()')).toEqual({ checks: 2, saves: 2, reads: 2 });
	});

	test('whose handler refreshes or sets a query needs no second request', async ({
		page,
		requests
	}) => {
		await openLab(page, PAGE);
		await send(page, 'refresh');
		await expect(page.locator('#titles')).toHaveText('refresh');
		await expect(page.locator('#title')).toHaveValue('');
		await send(page, 'set');
		await expect(page.locator('#titles')).toHaveText('by the server');
		expect(await page.evaluate('lab.serverRuns()')).toEqual({ checks: 2, saves: 2, reads: 2 });
		expect(remoteCalls(requests)).toEqual(['entry', 'entry', 'serverRuns']);
	});

	test('has the key of `for`, and the value of its button', async ({ page }) => {
		await openLab(page, `${PAGE}?for`);
		await send(page, 'one', '#draft');
		await expect(page.locator('#title')).toHaveValue('');
		await send(page, 'two');
		await expectInPage(page, 'lab.history.result', [null, ['one', 'k', 'draft'], ['two', 'k']]);
		await expectInPage(page, '[lab.entry.submitted, lab.entry.result ?? null]', [false, null]);
	});

	test('is taken over when its button names the form’s own action', async ({ page, requests }) => {
		await openLab(page, PAGE);
		await page.evaluate(
			"document.querySelector('#draft').setAttribute('formaction', lab.form.action)"
		);
		await send(page, 'one', '#draft');
		expect(remoteCalls(requests)).toContain('entry');
	});

	test('that overlaps another counts as pending too', async ({ page }) => {
		await openLab(page, PAGE);
		const held = [];
		await page.route(/\/entry$/, (route) => held.push(route));
		await page.fill('#title', 'one');
		for (const count of [1, 2]) {
			await page.click('#send');
			await expect.poll(() => held.length).toBe(count);
		}
		await held[0].continue();
		await expectInPage(page, 'lab.form.pending', 1);
		await held[1].continue();
		await expectInPage(page, 'lab.history.pending', [0, 1, 2, 1, 0]);
	});

	test('keeps its result when only the page’s query changes', async ({ page }) => {
		await openLab(page, PAGE);
		await send(page, 'one');
		await call(page, 'goto', '?tab=2');
		await expect(page).toHaveURL(`${PAGE}?tab=2`);
		await expectInPage(page, 'lab.history', { result: [null, ['one']], submitted: [false, true] });
	});

	differs('a submit event that the app has cancelled sends nothing', '', async ({ page }) => {
		await openLab(page, PAGE);
		await page.evaluate(() =>
			document.addEventListener('submit', (event) => event.preventDefault(), true)
		);
		await page.click('#send');
		expect(await page.evaluate('lab.form.submitted')).toBe(false);
	});
});

test.describe('`enhance` and `preflight` @js', () => {
	test('a preflight runs once, and takes its own issues back when it passes', async ({
		page,
		requests
	}) => {
		await openLogging(page, '?enhance&preflight');
		await send(page, 'early');
		await expectInPage(page, ISSUES, ['early']);
		await send(page, 'x');
		await send(page, 'good');
		expect(await page.evaluate('log')).toEqual([
			'preflight 1',
			...['preflight 1', 'callback 1 none', 'false 1 undefined'],
			...['preflight 1', 'callback 1 short', 'true 1 good']
		]);
		await expect(page.locator('#titles')).toHaveText('good');
		await expectInPage(page, 'lab.history.pending', [0, 1, 0, 1, 0, 1, 0]);
		expect(await page.evaluate('lab.history.issues.length')).toBeLessThanOrEqual(6);
		expect(remoteCalls(requests)).toEqual(['entry', 'entry', 'getTitles']);
	});

	test('`pending` is 1 while an async preflight runs', async ({ page }) => {
		await openLab(page, `${PAGE}?preflight&disable`);
		await page.evaluate(() => {
			window.lab.preflight = (value) =>
				new Promise((resolve) => (window.proceed = () => resolve({ value })));
		});
		await page.fill('#title', 'one');
		await page.click('#send');
		await expect(page.locator('#send')).toBeDisabled();
		await page.evaluate('proceed()');
		await expectInPage(page, 'lab.history', { pending: [0, 1, 0], result: [null, ['one']] });
	});

	test('`pending` is 1 for as long as the callback runs, which sends what the event had', async ({
		page
	}) => {
		await openLab(page, `${PAGE}?enhance`);
		await page.evaluate(() => {
			const pause = () => new Promise((resolve) => (window.proceed = resolve));
			window.lab.callback = async (form) => {
				await pause();
				await form.submit();
				window.sent = true;
				await pause();
			};
		});
		await page.fill('#title', 'one');
		await page.click('#draft');
		await expect(page.locator('#submitted')).toHaveText('true 1');
		await page.fill('#title', 'later');
		await page.evaluate("document.querySelector('#note').disabled = true; proceed()");
		await page.waitForFunction('window.sent');
		await expectInPage(page, 'lab.history', { pending: [0, 1], result: [null, ['one', 'draft']] });
		await page.evaluate('proceed()');
		await expectInPage(page, 'lab.history.pending', [0, 1, 0]);
	});

	differs(
		'a submission that its callback does not await is still pending',
		'',
		async ({ page }) => {
			await openLab(page, `${PAGE}?enhance`);
			await page.route(/\/entry$/, () => {});
			await page.evaluate('void (lab.callback = (form) => void form.submit())');
			await Promise.all([page.waitForRequest(/\/entry$/), page.click('#send')]);
			expect(await page.evaluate('lab.form.pending')).toBe(1);
		}
	);

	test('a callback given in the script is called, with the plain form on the element', async ({
		page
	}) => {
		await openLogging(page, '?script');
		await page.evaluate('lab.show(false)');
		await expect(page.locator('#entry')).toHaveCount(0);
		await page.evaluate('lab.show(true)');
		await send(page, 'one');
		expect(await page.evaluate('log')).toEqual(['callback 1 none', 'true 1 one']);
		await expect(page.locator('#title')).toHaveValue('one');
	});

	test('the last callback counts, and one that does not submit sends nothing', async ({
		page,
		requests
	}) => {
		await openLogging(page, '?enhance');
		await page.evaluate("void lab.form.enhance(() => log.push('last'))");
		await send(page, 'one');
		expect(await page.evaluate('log')).toEqual(['last']);
		expect(remoteCalls(requests)).toEqual([]);
	});

	differs('a callback of `enhance` ends with its component', '', async ({ page }) => {
		await openLogging(page, '?script');
		await call(page, 'goto', '/');
		await page.evaluate('delete window.lab');
		await call(page, 'goto', PAGE);
		await page.waitForFunction('window.lab');
		await page.evaluate("void (lab.callback = () => log.push('stale'))");
		await send(page, 'one');
		expect(await page.evaluate('log')).toEqual([]);
		await expect(page.locator('#result')).toHaveText('one');
	});

	test('a callback may take the members out of its form', async ({ page, requests }) => {
		await openLab(page, `${PAGE}?enhance`);
		await page.evaluate(() => {
			window.lab.callback = async ({ element, fields, submit, submitted, validate, method }) => {
				await validate();
				window.log = [element.id, method, submitted, fields.value(), await submit()];
			};
		});
		await send(page, 'one', '#draft');
		const value = { title: 'one', intent: 'draft' };
		expect(await page.evaluate('log')).toEqual(['entry', 'POST', true, value, true]);
		await expect.poll(() => remoteCalls(requests)).toEqual(['entry', 'entry', 'getTitles']);
	});

	test('`submit` rejects with the handler’s error, and is true after a redirect', async ({
		page
	}) => {
		await openLab(page, `${PAGE}?enhance`);
		await page.evaluate(() => {
			window.log = [];
			window.lab.callback = async (form) =>
				window.log.push(await form.submit().catch(({ status, body }) => [status, body.message]));
		});
		for (const title of ['one', 'crash', 'here']) await send(page, title);
		expect(await page.evaluate('log')).toEqual([true, [409, 'conflict'], true]);
		await expectInPage(page, 'lab.history.result', [null, ['one'], null]);
	});

	test('what a callback throws is shown by the error page', async ({ page }) => {
		await openLab(page, `${PAGE}?enhance`);
		await page.evaluate("void (lab.callback = () => Promise.reject(new Error('mine')))");
		await page.click('#send');
		await expect(page.locator('#page')).toHaveText(/^500 .*mine$/);
	});
});
