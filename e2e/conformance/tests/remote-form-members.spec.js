import { expect, test } from '../harness.js';
import { EXPERIMENTAL, remoteCalls } from './experimental-app.js';
import { ISSUES, openLogging, PAGE, send } from './remote-form-lab.js';
import { expectInPage, openLab } from './remote-lab.js';

test.use(EXPERIMENTAL);

test.describe('from a script @js', () => {
	test('only `method`, `action` and the attachment are spread', async ({ page }) => {
		await openLab(page, PAGE);
		const seen = await page.evaluate(() => {
			const { entry } = window.lab;
			const keysOf = (form) => Reflect.ownKeys({ ...form }).map((key) => (key.at ? key : 'symbol'));
			const actionOf = ({ action }) =>
				new URLSearchParams(action).get('/remote').replace(/^\w+/, '');
			const item = entry.for('a b');
			return {
				keys: [entry, entry.enhance(() => {}), item].map(keysOf),
				actions: [entry, item].map(actionOf),
				chains: [entry.preflight({}) === entry, entry.enhance(() => {}) === entry],
				unused: [item.method, item.element, item.pending, item.submitted, item.result]
			};
		});
		expect(seen).toEqual({
			keys: Array(3).fill(['method', 'action', 'symbol']),
			actions: ['/entry', '/entry/"a b"'],
			chains: [true, true],
			unused: ['POST', null, 0, false, undefined]
		});
	});

	test('`submit` runs the preflight but not the callback, and does not reset', async ({
		page,
		requests
	}) => {
		await openLogging(page, '?enhance&preflight');
		const outcomes = [];
		for (const title of ['early', 'x', 'one']) {
			await page.fill('#title', title);
			outcomes.push(await page.evaluate('lab.form.submit()'));
		}
		expect(outcomes).toEqual([false, false, true]);
		expect(await page.evaluate('log')).toEqual(Array(3).fill('preflight 1'));
		await expect(page.locator('#titles')).toHaveText('one');
		await expect(page.locator('#title')).toHaveValue('one');
		await expectInPage(page, 'lab.history.pending', [0, 1, 0, 1, 0, 1, 0]);
		expect(remoteCalls(requests)).toEqual(['entry', 'entry', 'getTitles']);
	});

	test('`updates` refreshes only what the handler accepts', async ({ page, requests }) => {
		await openLab(page, PAGE);
		for (const title of ['requested', 'ignored', 'x']) {
			await page.fill('#title', title);
			await page.evaluate("lab.form.submit().updates(lab.getTitles().withOverride(() => '…'))");
			await expect(page.locator('#titles')).toHaveText('requested');
		}
		expect(await page.evaluate('lab.serverRuns()')).toEqual({ checks: 3, saves: 2, reads: 2 });
		expect(remoteCalls(requests)).toEqual(['entry', 'entry', 'entry', 'serverRuns']);
	});

	test('`element` follows the page, and the values outlast it', async ({ page, requests }) => {
		await openLab(page, PAGE);
		await page.fill('#title', 'one');
		await page.evaluate('lab.show(false)');
		await expectInPage(page, 'lab.form.element', null);
		await page.evaluate('lab.form.validate()');
		await expect(page.evaluate('lab.form.submit()')).rejects.toThrow();
		await page.evaluate('lab.show(true)');
		await expectInPage(page, 'lab.form.element?.id', 'entry');
		await expect(page.locator('#title')).toHaveValue('one');
		expect(remoteCalls(requests)).toEqual([]);
	});

	test('`validate` asks the server’s schema, and runs no handler', async ({ page, requests }) => {
		await openLab(page, PAGE);
		const issuesAfter = async (options) => {
			await page.evaluate((options) => window.lab.form.validate(options), options);
			return page.evaluate(ISSUES);
		};
		await page.fill('#note', 'too long');
		expect(await issuesAfter()).toEqual(['long']);
		expect(await issuesAfter({ includeUntouched: true })).toEqual(['long', 'short']);
		expect(await issuesAfter({ preflightOnly: true })).toEqual(['long', 'short']);
		await page.fill('#note', '');
		expect(await issuesAfter()).toEqual([]);
		await expectInPage(page, 'lab.history', { pending: [0], submitted: [false] });
		expect(remoteCalls(requests)).toEqual(['entry', 'entry', 'entry']);
		expect(await page.evaluate('lab.serverRuns()')).toEqual({ checks: 3, saves: 0, reads: 1 });
	});

	test('a preflight’s issues stand beside the server’s on other fields', async ({
		page,
		requests
	}) => {
		await openLogging(page, '?preflight');
		await page.fill('#note', 'too long');
		await page.evaluate('lab.form.validate()');
		await page.fill('#title', 'early');
		await page.evaluate('lab.form.validate()');
		expect(await page.evaluate(ISSUES)).toEqual(['early', 'long']);
		await send(page, 'early');
		expect(await page.evaluate(ISSUES)).toEqual(['early', 'long']);
		expect(remoteCalls(requests)).toEqual(['entry']);
	});

	test('a reset clears the values and the issues for good', async ({ page }) => {
		await openLab(page, PAGE);
		await send(page, 'x');
		await expectInPage(page, ISSUES, ['short']);
		await page.click('#reset');
		await expectInPage(page, 'lab.history.title', [null, 'x', '']);
		await page.evaluate('lab.form.validate({ preflightOnly: true })');
		expect(await page.evaluate(ISSUES)).toEqual([]);
	});

	test('`set` gives its value back, and counts as touching that field', async ({ page }) => {
		await openLab(page, PAGE);
		const seen = await page.evaluate(() => {
			const { fields } = window.lab.form;
			return [fields.title.set('a'), fields.more.set({ note: 'b' }), fields.value()];
		});
		expect(seen).toEqual(['a', { note: 'b' }, { title: 'a', more: { note: 'b' } }]);
		await expect(page.locator('#note')).toHaveValue('b');
		await page.evaluate('lab.form.validate()');
		expect(await page.evaluate(ISSUES)).toEqual(['short']);
		await page.evaluate("lab.form.fields.set({ title: 'c' })");
		await expectInPage(page, 'lab.history', { title: [null, 'a', 'c'], note: [null, 'b', null] });
	});
});

test('a form with no fields has a result', async ({ page, visit }) => {
	await visit(PAGE);
	await page.click('#bare button');
	await expect(page.locator('#bare')).toHaveText('done');
});

test.describe('`as`', () => {
	const TEXTS = 'text email password url tel search date time month week'.split(' ');
	const DEFAULTS = {
		...Object.fromEntries([...TEXTS, 'local'].map((name) => [name, ''])),
		...{ color: '#102030', preset: 'usual', count: 3, range: 20, select: 'b', submit: 7 },
		files: [],
		hidden: { text: 'h', number: 0, yes: true, no: false },
		rows: [{ cells: [null, 'cell'] }]
	};

	test('names and types every kind of control', async ({ page, visit }) => {
		await visit('/forms/controls');
		const controls = await page
			.locator('form [name]')
			.evaluateAll((all) => all.map(({ name, type }) => `${name} ${type}`));
		expect(controls).toEqual([
			...TEXTS.map((type) => `${type} ${type}`),
			...['local datetime-local', 'color color', 'preset text'],
			...['n:number number', 'n:count number', 'n:range range'],
			...['b:box checkbox', 'b:ticked checkbox', 'boxes[] checkbox', 'boxes[] checkbox'],
			...['radio radio', 'radio radio', 'file file', 'files[] file'],
			...['hidden.text hidden', 'n:hidden.number hidden'],
			...['b:hidden.yes hidden', 'b:hidden.no hidden', 'rows[0].cells[1] text'],
			...['select select-one', 'several[] select-multiple'],
			...['button button', 'reset reset', 'image image', 'n:submit submit']
		]);
	});

	test('sends defaults and what was entered, and then shows the defaults again', async ({
		page,
		visit
	}) => {
		await visit('/forms/controls');
		await page.fill('[name=preset]', 'other');
		await page.fill('[name="n:number"]', '-2');
		await page.check('[name="b:box"]');
		await page.uncheck('[name="b:ticked"]');
		await page.check('[name="boxes[]"][value=b]');
		await page.check('[name=radio][value=a]');
		await page.selectOption('[name="several[]"]', ['a', 'b']);
		const file = (name) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(name) });
		await page.setInputFiles('[name="files[]"]', [file('a.txt'), file('b.txt')]);
		await page.click('#send');
		await expect(page.locator('#result')).not.toBeEmpty();
		expect(JSON.parse(await page.textContent('#result'))).toEqual({
			...DEFAULTS,
			...{ preset: 'other', number: -2, box: true, boxes: ['b'], radio: 'a', several: ['a', 'b'] },
			files: ['file a.txt', 'file b.txt']
		});
		await expect(page.locator('[name=preset]')).toHaveValue('usual');
		await expect(page.locator('[name="b:ticked"]')).toBeChecked();
		await expect(page.locator('[name="b:box"]')).not.toBeChecked();
	});
});
