import type { AnyRecord } from '@kitlib/http';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { createFields } from '../../fields.js';
import { formAction, formKey } from '../../wire.js';
import type { RemoteHost } from '../host.js';
import type { ClientContext } from '../mutations/mutation.js';
import { listenToForm } from './element-events.js';
import { FormSender, type Submit } from './sender.js';
import { FormState } from './state.js';
import { FormValidator, type ValidateOptions } from './validator.js';

type EnhanceCallback = (form: Form) => unknown;

/** What a form does when the app has not called `enhance`. */
const submitAndReset: EnhanceCallback = async (form) => {
	const { element } = form;
	if ((await form.submit()) && element?.isConnected) HTMLFormElement.prototype.reset.call(element);
};

/**
 * The object that an app spreads on a `<form>`. So only what belongs on the element is enumerable.
 * Its methods are getters of bound functions, because a callback may destructure them.
 */
export class Form {
	readonly method = 'POST';
	declare readonly action: string;
	readonly #host: RemoteHost;
	readonly #formFor: (key: unknown) => Form;
	readonly #state: FormState;
	readonly #validator: FormValidator;
	readonly #sender: FormSender;
	readonly #fields: unknown;
	readonly #elements = new Set<HTMLFormElement>();
	/** The callbacks of `enhance` whose components still exist. The last one is used. */
	#enhancements: Array<{ callback: EnhanceCallback }> = [];

	/** `key` is what was given to `form.for(key)`, and `formFor` gets the form for another key. */
	constructor(context: ClientContext, id: string, key: unknown, formFor: (key: unknown) => Form) {
		this.#host = context.host;
		this.#formFor = formFor;
		this.#state = new FormState(context.host, id, key);
		this.#validator = new FormValidator(context.host, this.#state);
		this.#sender = new FormSender(context, this.#state, this.#validator);
		this.#fields = createFields(this.#state.values);
		const name = formKey(id, key);
		Object.defineProperty(this, 'action', {
			enumerable: true,
			get: () => formAction(name, globalThis.location?.search ?? '')
		});
		this.#updateAttachment();
	}

	get fields(): unknown {
		return this.#fields;
	}

	get element(): HTMLFormElement | null {
		return this.#state.watch('element');
	}

	get result(): unknown {
		return this.#state.watch('result');
	}

	get pending(): number {
		return this.#state.watch('pending');
	}

	get submitted(): boolean {
		return this.#state.watch('submitted');
	}

	get for(): (key: unknown) => Form {
		return this.#formFor;
	}

	get submit(): Submit {
		return () => this.#sender.submitFromScript();
	}

	get validate(): (options?: ValidateOptions) => Promise<void> {
		return (options) => this.#validator.validate(options);
	}

	get preflight(): (schema: StandardSchemaV1) => Form {
		return (schema) => {
			this.#validator.setSchema(schema);
			return this;
		};
	}

	get enhance(): (callback: EnhanceCallback) => Form {
		return (callback) => {
			const added = { callback };
			const isInComponent = this.#host.onOwnerEnd?.(() => {
				this.#enhancements = this.#enhancements.filter((other) => other !== added);
				this.#updateAttachment();
			});
			// Outside a component, a callback is never removed. So the earlier ones can be dropped.
			this.#enhancements = isInComponent ? [...this.#enhancements, added] : [added];
			this.#updateAttachment();
			return this;
		};
	}

	/** Forgets the result and the issues of the last submission. It is static, so that apps do not see it. */
	static clear(form: Form): void {
		form.#validator.replaceIssues([]);
		form.#state.clear();
	}

	/** Sets the function that the UI library calls with each element that the form is spread on. */
	#updateAttachment(): void {
		const key = this.#host.attachmentKey ?? Symbol.for('kitlib.attach');
		const callback = this.#enhancements.at(-1)?.callback ?? submitAndReset;
		Object.assign(this, { [key]: (element: HTMLFormElement) => this.#attach(element, callback) });
	}

	#attach(element: HTMLFormElement, callbackWhenSpread: EnhanceCallback): () => void {
		const state = this.#state;
		const stopListening = listenToForm(element, state.values, (submitter) => {
			// If the form is on several elements, each keeps the callback that it was spread with.
			const latest = this.#elements.size === 1 ? this.#enhancements.at(-1) : undefined;
			const callback = latest?.callback ?? callbackWhenSpread;
			state.setElement(element);
			void this.#sender.submitFromEvent(submitter, (submit) =>
				callback(this.#withProperties({ element, submit }))
			);
		});
		this.#elements.add(element);
		state.setElement(element);
		return () => {
			stopListening();
			this.#elements.delete(element);
			if (state.element === element) state.setElement(null);
		};
	}

	/** This form as a callback sees it, with the `element` and `submit` of its own submission. */
	#withProperties(own: AnyRecord): Form {
		const get = (_: Form, name: keyof Form): unknown =>
			Object.hasOwn(own, name) ? own[name] : this[name];
		return new Proxy(this, { get });
	}
}
