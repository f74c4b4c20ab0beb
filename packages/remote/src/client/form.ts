import type { AnyRecord } from '@kitlib/http';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { nameOf, parseFields } from '../field-names.js';
import { createFields } from '../fields.js';
import type { RemoteFormIssue } from '../form-types.js';
import { plainIssues } from '../invalid.js';
import type { Mutation } from '../types.js';
import { formAction, formKey, type FormOutcome } from '../wire.js';
import { listenToForm } from './form-element.js';
import { FormValues } from './form-values.js';
import { leaveFor } from './host.js';
import { Members } from './members.js';
import { mutation, post, type Context, type SendMutation } from './mutation.js';
import { valueOf } from './requests.js';

type Callback = (form: Form) => unknown;

interface ValidateOptions {
	includeUntouched?: boolean;
	preflightOnly?: boolean;
}

const sendAndReset: Callback = async (form) => {
	const { element } = form;
	if ((await form.submit()) && element?.isConnected) HTMLFormElement.prototype.reset.call(element);
};

/**
 * A remote form in the browser. Only what belongs on the element is enumerable. Its methods are
 * getters of bound functions, because a callback may take them out of the form.
 */
export class Form {
	readonly method = 'POST';
	declare readonly action: string;
	readonly #context: Context;
	readonly #id: string;
	readonly #item: unknown;
	readonly #formFor: (item: unknown) => Form;
	readonly #values: FormValues;
	readonly #fields: never;
	readonly #members: Members;
	readonly #attached = new Set<HTMLFormElement>();
	#element: HTMLFormElement | null = null;
	#schema: StandardSchemaV1 | undefined;
	/** The callbacks of `enhance` whose components are still there. The last one counts. */
	#enhancements: Array<{ callback: Callback }> = [];
	#result: unknown;
	#pending = 0;
	#submitted = false;
	#validation = 0;
	/** The button of the submit event that is being handled. */
	#submitter: HTMLElement | null = null;

	constructor(context: Context, id: string, item: unknown, formFor: (item: unknown) => Form) {
		const { host } = context;
		const key = formKey(id, item);
		const seed = host.seeds?.[key];
		const posted = seed ? valueOf<FormOutcome>(host, seed) : {};
		this.#context = context;
		this.#id = id;
		this.#item = item;
		this.#formFor = formFor;
		this.#result = posted.result;
		this.#values = new FormValues(host, posted);
		this.#fields = createFields(this.#values);
		this.#members = new Members(host);
		Object.defineProperty(this, 'action', {
			enumerable: true,
			get: () => formAction(key, globalThis.location?.search ?? '')
		});
		this.#offerAttachment();
	}

	get fields(): never {
		return this.#fields;
	}

	get element(): HTMLFormElement | null {
		return this.#members.read('element', () => this.#element);
	}

	get result(): unknown {
		return this.#members.read('result', () => this.#result);
	}

	get pending(): number {
		return this.#members.read('pending', () => this.#pending);
	}

	get submitted(): boolean {
		return this.#members.read('submitted', () => this.#submitted);
	}

	get for(): (item: unknown) => Form {
		return this.#formFor;
	}

	get submit(): () => Mutation<boolean> {
		return () => this.#submitFromScript();
	}

	get validate(): (options?: ValidateOptions) => Promise<void> {
		return (options = {}) => this.#validate(options);
	}

	get preflight(): (schema: StandardSchemaV1) => Form {
		return (schema) => {
			this.#schema = schema;
			return this;
		};
	}

	get enhance(): (callback: Callback) => Form {
		return (callback) => {
			const added = { callback };
			const hasOwner = this.#context.host.onOwnerEnd?.(() => {
				this.#enhancements = this.#enhancements.filter((one) => one !== added);
				this.#offerAttachment();
			});
			// One with no owner is never taken back, so those before it can never count again.
			this.#enhancements = hasOwner ? [...this.#enhancements, added] : [added];
			this.#offerAttachment();
			return this;
		};
	}

	/** Forgets what the last submission led to. */
	static clear(form: Form): void {
		form.#submitted = false;
		form.#show({});
	}

	/** Sets the function that a spread hands the element to. */
	#offerAttachment(): void {
		const key = this.#context.host.attachmentKey ?? Symbol.for('kitlib.attach');
		const callback = this.#enhancements.at(-1)?.callback ?? sendAndReset;
		Object.assign(this, { [key]: (element: HTMLFormElement) => this.#attach(element, callback) });
	}

	#attach(element: HTMLFormElement, own: Callback): () => void {
		const setElement = (value: HTMLFormElement | null): void => {
			this.#element = value;
			queueMicrotask(() => this.#members.changed());
		};
		const stop = listenToForm(element, this.#values, (submitter) => {
			// A form that is on several elements keeps the callback that each was spread with.
			const latest = this.#attached.size === 1 ? this.#enhancements.at(-1) : undefined;
			void this.#submitFromEvent(element, submitter, latest?.callback ?? own);
		});
		this.#attached.add(element);
		setElement(element);
		return () => {
			stop();
			this.#attached.delete(element);
			if (this.#element === element) setElement(null);
		};
	}

	#withKey(data: AnyRecord): AnyRecord {
		return this.#item === undefined ? data : { id: this.#item, ...data };
	}

	/** The data to send. It is read at once, before `pending` disables any control. */
	#gather(): AnyRecord {
		if (!this.#element)
			throw new Error(
				'This form cannot be submitted: it is not spread on a <form> that is on the page.'
			);
		const submitter = this.#submitter?.isConnected ? this.#submitter : null;
		const data = parseFields(new FormData(this.#element, submitter));
		this.#values.press(submitter?.getAttribute('name'), data);
		this.#submitted = true;
		return this.#withKey(data);
	}

	/** Makes a function that counts one submission as pending, until each call of it has been ended. */
	#pendingCounter(): () => () => void {
		let holds = 0;
		const change = (by: number): void => {
			this.#pending -= Math.sign(holds);
			holds += by;
			this.#pending += Math.sign(holds);
			this.#members.changed();
		};
		return () => {
			change(1);
			return () => change(-1);
		};
	}

	async #submitFromEvent(
		element: HTMLFormElement,
		submitter: HTMLElement | null,
		callback: Callback
	): Promise<void> {
		const hold = this.#pendingCounter();
		let release: (() => void) | undefined;
		this.#element = element;
		this.#submitter = submitter;
		try {
			const data = this.#gather();
			release = hold();
			if (!(await this.#passesPreflight(data))) return;
			const submit = (): Mutation<boolean> => this.#mutation(hold(), (to) => this.#send(to, data));
			const own: AnyRecord = { element, submit };
			const get = (_: Form, name: keyof Form): unknown =>
				Object.hasOwn(own, name) ? own[name] : this[name];
			await callback(new Proxy(this, { get }));
		} catch (error) {
			await (this.#context.host.showError ?? console.error)(error);
		} finally {
			this.#submitter = null;
			release?.();
		}
	}

	#submitFromScript(): Mutation<boolean> {
		const data = this.#gather();
		const hold = this.#pendingCounter();
		return this.#mutation(
			hold(),
			async (to) => (await this.#passesPreflight(data)) && this.#send(to, data)
		);
	}

	#mutation(release: () => void, work: (to: SendMutation) => Promise<boolean>): Mutation<boolean> {
		return mutation(this.#context, (to) => work(to).finally(release));
	}

	async #send(sendMutation: SendMutation, data: AnyRecord): Promise<boolean> {
		const { host, invalidateAll } = this.#context;
		const reply = await sendMutation(this.#id, data);
		const outcome = reply.type === 'result' ? valueOf<FormOutcome>(host, reply) : {};
		this.#show(outcome);
		if (reply.type === 'redirect')
			await (host.redirect ?? leaveFor)(reply.location, { invalidateAll: !reply.targeted });
		else if (reply.type === 'error') valueOf(host, reply);
		else if (!outcome.issues && !reply.targeted) void invalidateAll();
		return !outcome.issues;
	}

	#show({ result, issues = [] }: FormOutcome): void {
		this.#validation += 1;
		this.#values.setServerIssues(issues);
		this.#result = result;
		this.#members.changed();
	}

	async #preflightIssues(data: AnyRecord): Promise<RemoteFormIssue[]> {
		return plainIssues((await this.#schema?.['~standard'].validate(data))?.issues);
	}

	async #passesPreflight(data: AnyRecord): Promise<boolean> {
		const issues = await this.#preflightIssues(data);
		this.#values.setPreflightIssues(issues);
		return issues.length === 0;
	}

	async #validate({ includeUntouched, preflightOnly }: ValidateOptions): Promise<void> {
		this.#validation += 1;
		const turn = this.#validation;
		const isShown = ({ path }: RemoteFormIssue): boolean =>
			includeUntouched || this.#submitted || this.#values.touched.has(nameOf(path));
		// The control that has just changed is drawn first.
		await Promise.resolve();
		if (!this.#element) return;
		const data = this.#withKey(parseFields(new FormData(this.#element)));
		const found = await this.#preflightIssues(data);
		if (turn !== this.#validation) return;
		if (found.length > 0 || preflightOnly)
			return this.#values.setPreflightIssues(found.filter(isShown));

		const reply = await post(this.#context, this.#id, data, { validate: true });
		if (reply.type !== 'result' || turn !== this.#validation) return;
		const { issues = [] } = valueOf<FormOutcome>(this.#context.host, reply);
		this.#values.setServerIssues(issues.filter(isShown));
	}
}
