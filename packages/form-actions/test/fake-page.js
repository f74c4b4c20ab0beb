// As much of a browser as `enhance` uses. Events and form data are the platform's own.
import { onTestFinished, vi } from 'vitest';
import { enhance } from '../src/client/index.js';

/** Runs everything that waits for no request. */
export const flush = () => new Promise((resolve) => setImmediate(resolve));

class Element extends EventTarget {
	constructor({ tag, ...attributes }) {
		super();
		this.tag = tag;
		this.attributes = attributes;
	}

	getAttribute(name) {
		return this.attributes[name] ?? null;
	}

	matches(selector) {
		return selector.split(',').includes(this.tag);
	}
}

class HTMLFormElement extends Element {
	reset() {
		this.dispatchEvent(new Event('reset'));
	}
}

/** Node's `FormData` cannot read a form. */
class FormDataOfElement extends FormData {
	constructor(form, submitter) {
		super();
		if (submitter && !submitter.matches('button,input')) throw new TypeError('Not a submit button');
		for (const [name, value] of Object.entries(form.controls)) this.append(name, value);
		if (submitter?.attributes.name)
			this.append(submitter.attributes.name, submitter.attributes.value);
	}
}

/** A `fetch` whose requests the test answers itself, in any order. */
function fakeFetch(requests) {
	return (url, init) =>
		new Promise((resolve, reject) => {
			init.signal.addEventListener('abort', () => reject(init.signal.reason));
			requests.push({
				...init,
				url: `${url}`,
				respond: (response) => (resolve(response), flush()),
				fail: () => (reject(new TypeError('Failed to fetch')), flush())
			});
		});
}

/**
 * Enhances a form on the page `https://app.test/todos`. `log` lists, in order, what is done to the
 * page: `'reset'`, `'invalidateAll'` and each result that is applied.
 */
export function setUp({ attributes, controls = { title: 'Milk' }, submit, host } = {}) {
	const location = new URL('https://app.test/todos');
	const window = {};
	window.parent = window;
	const document = { URL: location.href, baseURI: location.href };
	const globals = { Element, HTMLFormElement, FormData: FormDataOfElement };
	for (const [name, value] of Object.entries({ ...globals, location, window, document }))
		vi.stubGlobal(name, value);
	onTestFinished(() => {
		vi.unstubAllGlobals();
		vi.restoreAllMocks();
	});

	const [requests, log] = [[], []];
	const form = new HTMLFormElement({ tag: 'form', method: 'POST', ...attributes });
	form.controls = controls;
	form.addEventListener('reset', () => log.push('reset'));
	const { destroy } = enhance(form, submit, {
		fetch: fakeFetch(requests),
		applyAction: (result) => void log.push(result),
		invalidateAll: () => void log.push('invalidateAll'),
		...host
	});

	/** Presses a button with these attributes, and says whether a script took the submission over. */
	async function press(button) {
		const submitter = button ? new Element({ tag: 'button', ...button }) : null;
		const event = Object.assign(new Event('submit', { cancelable: true }), { submitter });
		EventTarget.prototype.dispatchEvent.call(form, event);
		await flush();
		return event.defaultPrevented;
	}

	return { form, press, destroy, requests, log };
}
