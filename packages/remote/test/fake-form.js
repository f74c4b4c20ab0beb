// As much of the DOM as a remote form uses. Events and form data are the platform's own.
import { vi } from 'vitest';
import { flush } from './fake-host.js';

class Element extends EventTarget {
	isConnected = true;

	constructor(attributes) {
		super();
		this.attributes = attributes;
	}

	getAttribute(name) {
		return this.attributes[name] ?? null;
	}
}

class HTMLFormElement extends Element {
	constructor(attributes, controls) {
		super(attributes);
		this.defaults = controls;
		this.controls = { ...controls };
	}

	reset() {
		if (this.dispatchEvent(new Event('reset', { cancelable: true })))
			this.controls = { ...this.defaults };
	}

	/** Enters a value into a control. */
	type(name, value) {
		this.controls[name] = value;
		const event = new Event('input');
		this.dispatchEvent(Object.defineProperty(event, 'target', { value: { name, value } }));
		return flush();
	}

	/** Presses a button with these attributes, and says whether a script took the submission over. */
	async press(attributes) {
		const submitter = attributes ? new Element(attributes) : null;
		const event = Object.assign(new Event('submit', { cancelable: true }), { submitter });
		this.dispatchEvent(event);
		await flush();
		return event.defaultPrevented;
	}
}

/** Node's `FormData` cannot read a form. */
class FormDataOfElement extends FormData {
	constructor(form, submitter) {
		super();
		for (const [name, value] of Object.entries(form?.controls ?? {})) this.append(name, value);
		if (submitter?.attributes.name)
			this.append(submitter.attributes.name, submitter.attributes.value);
	}
}

/** Does what `<form {...form}>` does. `controls` has the value of each control by its name. */
export function spread(form, controls = {}) {
	vi.stubGlobal('Element', Element);
	vi.stubGlobal('HTMLFormElement', HTMLFormElement);
	vi.stubGlobal('FormData', FormDataOfElement);
	const { [Symbol.for('kitlib.attach')]: attach, ...attributes } = { ...form };
	const element = new HTMLFormElement(attributes, controls);
	return Object.assign(element, { remove: attach(element) });
}
