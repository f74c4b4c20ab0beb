import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { spread } from '../../../test/fake-form.js';
import { advance, failure, flush, follow, result, setUp } from '../../../test/fake-host.js';

const issue = (name, message) => ({ path: [name], message });
const messages = (form) => form.fields.allIssues()?.map(({ message }) => message) ?? [];
const filled = v.pipe(v.string(), v.nonEmpty('Fill this in'));

/** A form on a page. `prepare` gives what is spread on the element. */
function page(prepare = (form) => form, options = {}) {
	const kit = setUp({ invalidateAll: vi.fn(), redirect: vi.fn(), showError: vi.fn(), ...options });
	const form = prepare(kit.remote.form('m/save'));
	return { ...kit, form, element: spread(form, { title: '', body: '' }) };
}

describe('submitting', () => {
	test('only the attributes of the element are spread', () => {
		const { form } = page();
		vi.stubGlobal('location', { search: '?q=1' });
		expect(Object.entries(form)).toEqual([
			['method', 'POST'],
			['action', '?q=1&/remote=m/save']
		]);
	});

	test("it sends nested and typed fields, the button's value and the key of for()", async () => {
		const { remote, form, element, requests } = page((form) => form.for(7));
		await element.type('n:rows[0].count', '2');
		await element.press({ name: 'intent', value: 'publish' });
		const data = { id: 7, title: '', body: '', rows: [{ count: 2 }], intent: 'publish' };
		expect([requests[0].url, requests[0].argument()]).toEqual(['/remote/m/save', data]);
		expect([form.fields.intent.value(), form.submitted]).toEqual(['publish', true]);
		const other = remote.form('m/save');
		expect([other.for(7) === form, other.pending, form.pending]).toEqual([true, 0, 1]);
	});

	test.each([
		[{}, true],
		[{ formtarget: '_self' }, true],
		[{ formtarget: '_blank' }, false],
		[{ formmethod: 'get' }, false],
		[{ formaction: '/elsewhere' }, false]
	])('a button with %j is taken over: %s', async (button, taken) => {
		const { element, requests } = page();
		expect([await element.press(button), requests.length]).toEqual([taken, Number(taken)]);
	});

	const done = result({ result: 'saved' });
	const redirect = { type: 'redirect', location: '/next' };
	const nothing = { result: undefined, issues: [], title: 'Hi', reloads: 0, gone: [], errors: [] };

	test.each([
		['a result', done, { result: 'saved', title: '', reloads: 1 }],
		['a result with updates', { ...done, updates: {} }, { result: 'saved', title: '' }],
		['issues', result({ issues: [issue('title', 'Taken')] }), { issues: ['Taken'] }],
		['a redirect', redirect, { title: '', gone: [['/next', { invalidateAll: true }]] }],
		[
			'a redirect with updates',
			{ ...redirect, updates: {} },
			{ title: '', gone: [['/next', { invalidateAll: false }]] }
		],
		['an error', failure(403, 'No'), { errors: [403] }]
	])('an answer with %s', async (_, reply, expected) => {
		const { form, element, requests, host } = page();
		await element.type('title', 'Hi');
		await element.press();
		await requests[0].answer(reply);
		await advance();
		expect({
			result: form.result,
			issues: messages(form),
			title: form.fields.title.value(),
			reloads: host.invalidateAll.mock.calls.length,
			gone: host.redirect.mock.calls,
			errors: host.showError.mock.calls.map(([error]) => error.status)
		}).toEqual({ ...nothing, ...expected });
		expect(form.pending).toBe(0);
	});

	test('the page that a form redirects to gets the updated queries with no request', async () => {
		const { remote, element, requests } = page();
		await element.press();
		await requests[0].answer({ ...redirect, updates: { 'm/get/': result('fresh') } });
		expect([remote.query('m/get')().current, requests.length]).toEqual(['fresh', 1]);
	});

	test('what was posted without JavaScript is shown, until the next page', () => {
		const posted = { result: 'r', issues: [issue('title', 'Taken')], input: { title: 'Hi' } };
		const { form, remote } = page(undefined, { seeds: { 'm/save': result(posted) } });
		expect([form.result, messages(form), form.fields.title.value()]).toEqual([
			'r',
			['Taken'],
			'Hi'
		]);
		remote.clearForms();
		expect([form.result, messages(form)]).toEqual([undefined, []]);
	});

	test('a form that has left the page neither listens nor submits', async () => {
		const { form, element } = page();
		expect(form.element).toBe(element);
		element.remove();
		expect([await element.press(), form.element]).toEqual([false, null]);
		expect(() => form.submit()).toThrow('not spread on a <form>');
	});
});

describe('pending', () => {
	test('it counts submissions, which may end in any order and any way', async () => {
		const { form, element, effect, requests } = page();
		const pending = effect(() => form.pending);
		await element.press();
		const submitted = follow(form.submit());
		await flush();
		await requests[1].answer(result({}));
		await requests[0].fail();
		expect([pending.seen, submitted]).toEqual([[0, 1, 2, 1, 0], { value: true }]);
	});

	test('it lasts until the callback of enhance has ended', async () => {
		const animation = Promise.withResolvers();
		const { form, element, requests } = page((form) =>
			form.enhance(({ submit }) => submit().then(() => animation.promise))
		);
		await element.press();
		expect(form.pending).toBe(1);
		await requests[0].answer(result({}));
		expect(form.pending).toBe(1);
		animation.resolve();
		await flush();
		expect(form.pending).toBe(0);
	});

	test('it lasts until the answer, if the callback does not wait for that', async () => {
		const { form, element, requests } = page((form) => form.enhance(({ submit }) => void submit()));
		await element.press();
		expect(form.pending).toBe(1);
		await requests[0].answer(result({}));
		expect(form.pending).toBe(0);
	});
});

describe('enhance', () => {
	test('the callback decides whether to send, and the form is not reset for it', async () => {
		const callback = vi.fn().mockImplementationOnce(() => {});
		callback.mockImplementationOnce(({ submit }) => submit());
		const { form, element, requests } = page((form) => form.enhance(callback));
		await element.type('title', 'Hi');
		await element.press();
		expect([requests, form.pending]).toEqual([[], 0]);
		await element.press();
		await requests[0].answer(result({ result: 'saved' }));
		const [given] = callback.mock.lastCall;
		expect([given.element, given.result, element.controls.title]).toEqual([element, 'saved', 'Hi']);
	});

	test('a callback ends with its component, and the one before it counts again', async () => {
		const ends = [];
		const [outer, inner] = [vi.fn(), vi.fn()];
		const { form, element } = page((form) => form.enhance(outer), {
			onOwnerEnd: (end) => ends.push(end) > 0
		});
		form.enhance(inner);
		await element.press();
		expect([outer.mock.calls.length, inner.mock.calls.length]).toEqual([0, 1]);
		ends[1]();
		await element.press();
		expect([outer.mock.calls.length, inner.mock.calls.length]).toEqual([1, 1]);
	});

	test('on two elements, each keeps the callback that it was spread with', async () => {
		const calls = [];
		const { form, element } = page((form) => form.enhance(() => calls.push('first')));
		const second = spread(form.enhance(() => calls.push('second')));
		await element.press();
		await second.press();
		expect(calls).toEqual(['first', 'second']);
	});
});

describe('issues', () => {
	const schema = v.object({ title: filled, body: filled });

	test('a preflight that fails sends nothing, and one that passes clears its issues', async () => {
		const { form, element, requests } = page((form) => form.preflight(schema));
		await element.type('title', 'Hi');
		await element.press();
		expect(await form.submit()).toBe(false);
		expect(form.fields.allIssues()).toEqual([issue('body', 'Fill this in')]);
		expect([requests, form.pending]).toEqual([[], 0]);
		await element.type('body', 'Text');
		await element.press();
		expect([messages(form), requests.length]).toEqual([[], 1]);
	});

	test("a preflight replaces the server's issues only on the fields that it refuses", async () => {
		const { form, element, requests } = page();
		await element.type('title', 'Hi');
		await element.press();
		await requests[0].answer(result({ issues: [issue('title', 'Taken'), issue('body', 'Rude')] }));
		await form.preflight(schema).validate({ preflightOnly: true });
		expect(messages(form)).toEqual(['Fill this in', 'Taken']);
	});

	test.each([
		[undefined, ['title']],
		[{ includeUntouched: true }, ['title', 'body']]
	])('validate(%j) shows the issues of %j', async (options, shown) => {
		const { form, element, requests } = page();
		await element.type('title', 'Hi');
		void form.validate(options);
		await flush();
		expect(requests[0].json.validate).toBe(true);
		await requests[0].answer(result({ issues: [issue('title', 'title'), issue('body', 'body')] }));
		expect([messages(form), form.pending, form.submitted]).toEqual([shown, 0, false]);
	});

	// Each `validate` and `submit` sends a request. Request N is answered with the issue `iN`.
	test.each([
		['validate, validate, answer 0', []],
		['validate, validate, answer 0, answer 1', ['i1']],
		['validate, validate, answer 1, answer 0', ['i1']],
		['validate, submit, answer 1, answer 0', ['i1']],
		['submit, validate, answer 0, answer 1', ['i0']],
		['validate, navigate, answer 0', []],
		['submit, answer 0, reset', []]
	])('%s leaves %j', async (steps, expected) => {
		const { remote, form, element, requests } = page();
		const actions = {
			validate: () => form.validate({ includeUntouched: true }),
			submit: () => element.press(),
			navigate: () => remote.clearForms(),
			reset: () => element.reset(),
			answer: (n) => requests[n].answer(result({ issues: [issue('title', `i${n}`)] }))
		};
		for (const [action, n] of steps.split(', ').map((step) => step.split(' '))) {
			void actions[action](n);
			await advance();
		}
		expect(messages(form)).toEqual(expected);
	});

	test('a slow preflight does not overwrite a later one', async () => {
		const checks = [];
		const validate = () => new Promise((resolve) => checks.push(resolve));
		const { form } = page((form) => form.preflight({ '~standard': { validate } }));
		for (let i = 0; i < 2; i += 1) {
			void form.validate({ includeUntouched: true });
			await flush();
		}
		for (const n of [1, 0]) {
			checks[n]({ issues: [issue('title', `i${n}`)] });
			await flush();
		}
		expect(messages(form)).toEqual(['i1']);
	});
});

test('typing reruns only the readers of that field', async () => {
	const { form, element, effect } = page();
	const [title, body] = ['title', 'body'].map((name) => effect(() => form.fields[name].value()));
	await element.type('title', 'Hi');
	form.fields.title.set('Hello');
	await flush();
	expect([title.seen, body.seen]).toEqual([[undefined, 'Hi', 'Hello'], [undefined]]);
});
