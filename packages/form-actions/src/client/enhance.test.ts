import { describe, expect, test, vi } from 'vitest';
import { flush, setUp } from '../../test/fake-page.js';
import { actionResponse } from '../server/index.js';

const success = { type: 'success', status: 200, data: { at: new Date(5) } };
const failure = { type: 'failure', status: 422, data: { missing: true } };
const redirect = { type: 'redirect', status: 303, location: '/login' };
const error = { type: 'error', status: 403, error: { message: 'No' } };

const answer = (request, result) => request.respond(actionResponse(result));

/** Submits once, answers with `result`, and gives what was done to the page. */
async function submitted(result, options) {
	const { press, requests, log } = setUp(options);
	await press();
	await answer(requests[0], result);
	return log;
}

describe('the request', () => {
	test('it holds what the browser would send, and asks for a result', async () => {
		const { press, requests } = setUp({ controls: { text: 'a\nb' } });
		await press({ name: 'intent', value: 'add' });
		expect(`${requests[0].body}`).toBe('text=a%0D%0Ab&intent=add');
		expect(requests).toMatchObject([{ method: 'POST', url: 'https://app.test/todos' }]);
		expect(requests[0].headers).toEqual({
			accept: 'application/json',
			'content-type': 'application/x-www-form-urlencoded',
			'x-sveltekit-action': 'true'
		});
	});

	test.each([
		[{ action: '?/add' }, {}, 'https://app.test/todos?/add'],
		[{ action: '?/add' }, { formaction: '/other?/drop' }, 'https://app.test/other?/drop'],
		[{ action: '?/add' }, { formaction: '' }, 'https://app.test/todos'],
		[{ action: 'https://a:b@app.test/x' }, {}, 'https://app.test/x'],
		[{ method: 'get' }, { formmethod: 'Post' }, 'https://app.test/todos'],
		[{ target: '_blank' }, { formtarget: '_self' }, 'https://app.test/todos'],
		[{ target: '_top' }, {}, 'https://app.test/todos'],
		[{}, { tag: 'my-button' }, 'https://app.test/todos'],
		[{ method: undefined }, {}, 'the browser'],
		[{}, { formmethod: 'dialog' }, 'the browser'],
		[{}, { formtarget: '_blank' }, 'the browser']
	])('a form with %j and a button with %j go to %s', async (attributes, button, where) => {
		const { press, requests } = setUp({ attributes });
		const taken = await press(button);
		expect([taken, requests.map(({ url }) => url)]).toEqual(
			where === 'the browser' ? [false, []] : [true, [where]]
		);
	});

	test('in a frame, a form for the top window is left to the browser', async () => {
		const { press } = setUp({ attributes: { target: '_top' } });
		window.parent = {};
		expect(await press()).toBe(false);
	});

	test('during a slow Back, it goes to the page that is still on the screen', async () => {
		const shownUrl = () => new URL('https://app.test/shown');
		const { press, requests } = setUp({ attributes: { action: '?/add' }, host: { shownUrl } });
		await press();
		expect(requests[0].url).toBe('https://app.test/shown?/add');
	});

	test("controls that are named like the form's members do no harm", async () => {
		const { form, press, requests, log } = setUp();
		Object.assign(form, { getAttribute: 'an input', reset: 'an input' });
		await press();
		await answer(requests[0], success);
		expect(log).toEqual(['reset', 'invalidateAll', success]);
	});

	test('a file is sent whole only as multipart, and otherwise there is a warning', async () => {
		const { press, requests } = setUp({ controls: { photo: new File(['bytes'], 'a.png') } });
		const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
		await press({ formenctype: 'multipart/form-data' });
		expect(await requests[0].body.get('photo').text()).toBe('bytes');
		expect([requests[0].headers['content-type'], warn.mock.calls]).toEqual([undefined, []]);
		await press();
		expect(`${requests[1].body}`).toBe('photo=a.png');
		expect(warn.mock.calls).toEqual([[expect.stringContaining('enctype')]]);
	});

	test('the submit function may change the data, and is waited for', async () => {
		const token = Promise.withResolvers();
		const submit = async ({ formData }) => formData.set('token', await token.promise);
		const { press, requests } = setUp({ submit });
		await press();
		expect(requests).toEqual([]);
		token.resolve('t');
		await flush();
		expect(`${requests[0].body}`).toBe('title=Milk&token=t');
	});

	test('after destroy, the browser submits', async () => {
		const { press, destroy, requests } = setUp();
		destroy();
		expect([await press(), requests]).toEqual([false, []]);
	});
});

describe('the result', () => {
	test.each([
		[success, ['reset', 'invalidateAll', success]],
		[failure, [failure]],
		[redirect, [redirect]],
		[error, [error]]
	])('by default, a $type is applied', async (result, log) => {
		expect(await submitted(result)).toEqual(log);
	});

	test.each([
		[success, ['reset', 'invalidateAll']],
		[failure, []],
		[redirect, [redirect]],
		[error, [error]]
	])("a $type from another page's action brings no data to this page", async (result, log) => {
		expect(await submitted(result, { attributes: { action: '/other' } })).toEqual(log);
	});

	test('a final slash does not make it another page', async () => {
		expect(await submitted(failure, { attributes: { action: '/todos/' } })).toEqual([failure]);
	});

	test.each([
		[undefined, ['reset', 'invalidateAll', success]],
		[{ reset: false }, ['invalidateAll', success]],
		[{ invalidateAll: false }, ['reset', success]]
	])('update(%j) in a callback', async (options, log) => {
		const callback = ({ update }) => update(options);
		expect(await submitted(success, { submit: () => callback })).toEqual(log);
	});

	test('a callback replaces the default, and the host still hears of the answer', async () => {
		const [callback, onAnswer] = [vi.fn(), vi.fn()];
		expect(await submitted(success, { submit: () => callback, host: { onAnswer } })).toEqual([]);
		expect(callback.mock.calls).toMatchObject([[{ result: success }]]);
		expect(onAnswer).toHaveBeenCalledOnce();
	});

	test("the host's reset replaces the form's own", async () => {
		const reset = vi.fn();
		expect(await submitted(success, { host: { reset } })).toEqual(['invalidateAll', success]);
		expect(reset).toHaveBeenCalledOnce();
	});

	test.each([
		['/login', 'https://app.test/login'],
		['javascript:void 0', 'https://app.test/todos']
	])('with no applyAction, a redirect to %s leaves the browser at %s', async (to, href) => {
		await submitted({ ...redirect, location: to }, { host: { applyAction: undefined } });
		expect(location.href).toBe(href);
	});

	const failed = (status, message) => ({ type: 'error', status, error: { message } });
	const signIn = Object.defineProperties(new Response('<h1>'), {
		redirected: { value: true },
		url: { value: '/login' }
	});

	test.each([
		['a proxy', new Response('<h1>', { status: 413, statusText: 'Big' }), failed(413, 'Big')],
		['a proxy on HTTP/2', new Response('<h1>', { status: 502 }), failed(502, 'Error: 502')],
		['a hook', Response.json({ message: 'Who?' }, { status: 401 }), failed(401, 'Who?')],
		['a fallback page', new Response('<h1>'), failed(500, expect.stringMatching('not answer'))],
		['a sign-in page', signIn, redirect]
	])('an answer from %s becomes a result', async (_, response, result) => {
		const { press, requests, log } = setUp();
		await press();
		await requests[0].respond(response);
		expect(log).toEqual([result]);
	});

	test('a network failure is an error, and no answer', async () => {
		const onAnswer = vi.fn();
		const { press, requests, log } = setUp({ host: { onAnswer } });
		await press();
		await requests[0].fail();
		expect(log).toEqual([{ type: 'error', error: new TypeError('Failed to fetch') }]);
		expect(onAnswer).not.toHaveBeenCalled();
	});
});

describe.each([
	['cancel()', ({ cancel }) => cancel()],
	['controller.abort()', ({ controller }) => controller.abort()]
])('%s', (_, stop) => {
	test('in the submit function, it sends nothing', async () => {
		const callback = vi.fn();
		const { press, requests } = setUp({ submit: (input) => (stop(input), callback) });
		expect([await press(), requests, callback.mock.calls]).toEqual([true, [], []]);
	});

	test('later, it ends the request with no result, and the form still works', async () => {
		const submit = vi.fn();
		const { press, requests, log } = setUp({ submit });
		await press();
		stop(submit.mock.lastCall[0]);
		await flush();
		expect([requests[0].signal.aborted, log]).toEqual([true, []]);
		await press();
		await answer(requests[1], failure);
		expect(log).toEqual([failure]);
	});
});

describe('races', () => {
	// `success 1` answers the second submission. In the log, a result is its type and that number.
	test.each([
		['press, press, failure 0, failure 1', 'failure 0, failure 1'],
		['press, press, failure 1, failure 0', 'failure 1'],
		['press, press, success 1, failure 0', 'reset, invalidateAll, success 1'],
		['press, press, failure 1, success 0', 'failure 1, invalidateAll'],
		['press, press, failure 1, redirect 0', 'failure 1, redirect'],
		['press, leave, success 0', 'reset, invalidateAll'],
		['press, leave, failure 0', ''],
		['press, leave, redirect 0', 'invalidateAll'],
		['press, leave, error 0', 'console'],
		['press, search, redirect 0', 'redirect']
	])('%s: %s', async (steps, expected) => {
		const { press, requests, log } = setUp();
		vi.spyOn(console, 'error').mockImplementation(() => log.push('console'));
		const actions = {
			press: () => press(),
			leave: () => (location.pathname = '/other'),
			search: () => (location.search = '?page=2'),
			success: (n) => answer(requests[n], { ...success, data: { n } }),
			failure: (n) => answer(requests[n], { ...failure, data: { n } }),
			redirect: (n) => answer(requests[n], redirect),
			error: (n) => answer(requests[n], error)
		};
		for (const [action, n] of steps.split(', ').map((step) => step.split(' ')))
			await actions[action](n);
		const done = log.map((one) => (one.data ? `${one.type} ${one.data.n}` : (one.type ?? one)));
		expect(done.join(', ')).toBe(expected);
	});

	test('under shallow routing, the page on the screen gets its result', async () => {
		const pageUrl = () => new URL('https://app.test/todos');
		const { press, requests, log } = setUp({ host: { pageUrl } });
		await press();
		location.pathname = '/photo/1';
		await answer(requests[0], failure);
		expect(log).toEqual([failure]);
	});
});

describe('progress', () => {
	/** Submits with a listener for progress, and gives the `XMLHttpRequest` that this takes. */
	async function upload() {
		const [listener, submit] = [vi.fn(), vi.fn(({ onProgress }) => onProgress(listener))];
		const page = setUp({ submit });
		const xhr = { upload: {}, open: vi.fn(), setRequestHeader: vi.fn(), send: vi.fn(), status: 0 };
		xhr.abort = vi.fn(() => xhr.onloadend());
		vi.stubGlobal('XMLHttpRequest', function () {
			return xhr;
		});
		await page.press();
		return { ...page, xhr, listener, cancel: submit.mock.lastCall[0].cancel };
	}

	test('the listener hears how much has been sent, and the result follows', async () => {
		const { xhr, listener, log } = await upload();
		expect(`${xhr.send.mock.lastCall[0]}`).toBe('title=Milk');
		expect(xhr.setRequestHeader).toHaveBeenCalledWith('x-sveltekit-action', 'true');
		xhr.upload.onprogress({ loaded: 4, total: 10 });
		const response = await actionResponse(failure).text();
		Object.assign(xhr, { status: 200, response, responseURL: location.href }).onloadend();
		await flush();
		expect([listener.mock.calls, log]).toEqual([[[{ loaded: 4, total: 10 }]], [failure]]);
	});

	test('a broken upload is an error', async () => {
		const { xhr, log } = await upload();
		xhr.onloadend();
		await flush();
		expect(log).toEqual([{ type: 'error', error: new TypeError('Failed to fetch') }]);
	});

	test('a cancelled upload has no result', async () => {
		const { xhr, cancel, log } = await upload();
		cancel();
		await flush();
		expect([xhr.abort.mock.calls.length, log]).toEqual([1, []]);
	});
});
