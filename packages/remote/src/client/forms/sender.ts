import { HttpError, type AnyRecord } from '@kitlib/http';
import { parseFields } from '../../field-names.js';
import type { Mutation } from '../../types.js';
import type { FormOutcome } from '../../wire.js';
import { loadPage } from '../host.js';
import { startMutation, type ClientContext, type SendMutation } from '../mutations/mutation.js';
import { valueOf } from '../requests/reply.js';
import type { FormState } from './state.js';
import type { FormValidator } from './validator.js';

/** Sends a form. It resolves to `false` if the form has issues. */
export type Submit = () => Mutation<boolean>;

/** Submits a form: it reads the data, runs the preflight, sends the data and applies the reply. */
export class FormSender {
	readonly #context: ClientContext;
	readonly #state: FormState;
	readonly #validator: FormValidator;
	/** The button of the submit event that is being handled. */
	#submitter: HTMLElement | null = null;

	constructor(context: ClientContext, state: FormState, validator: FormValidator) {
		this.#context = context;
		this.#state = state;
		this.#validator = validator;
	}

	/** Handles a submit event. If the data passes the preflight, `callback` decides whether and when it is sent. */
	async submitFromEvent(
		submitter: HTMLElement | null,
		callback: (submit: Submit) => unknown
	): Promise<void> {
		let endPending: (() => void) | undefined;
		this.#submitter = submitter;
		try {
			const data = this.#readData();
			endPending = this.#state.markPending(data);
			if (!(await this.#validator.passesPreflight(data))) return;
			await callback(() => this.#start(data, { preflight: false }));
		} catch (error) {
			await (this.#context.host.showError ?? console.error)(error);
		} finally {
			this.#submitter = null;
			endPending?.();
		}
	}

	/** Handles a call of `form.submit()`. */
	submitFromScript(): Mutation<boolean> {
		return this.#start(this.#readData(), { preflight: true });
	}

	/** Call this before `pending` changes: the page may then disable controls, and those are not sent. */
	#readData(): AnyRecord {
		const { element, values } = this.#state;
		if (!element)
			throw new Error(
				'This form cannot be submitted: it is not spread on a <form> that is on the page.'
			);
		const submitter = this.#submitter?.isConnected ? this.#submitter : null;
		const data = parseFields(new FormData(element, submitter));
		values.setFromButton(submitter?.getAttribute('name'), data);
		this.#state.markSubmitted();
		return this.#state.withKey(data);
	}

	#start(data: AnyRecord, { preflight }: { preflight: boolean }): Mutation<boolean> {
		const endPending = this.#state.markPending(data);
		return startMutation(this.#context, async (sendMutation) => {
			try {
				if (preflight && !(await this.#validator.passesPreflight(data))) return false;
				return await this.#send(sendMutation, data);
			} finally {
				endPending();
			}
		});
	}

	async #send(sendMutation: SendMutation, data: AnyRecord): Promise<boolean> {
		const { host, invalidateAll } = this.#context;
		const reply = await sendMutation(this.#state.id, data);
		const { result, issues } = reply.type === 'result' ? valueOf<FormOutcome>(host, reply) : {};
		this.#validator.replaceIssues(issues ?? []);
		this.#state.setResult(result);
		if (reply.type === 'error') throw new HttpError(reply.status, reply.error);
		if (reply.type === 'redirect')
			await (host.redirect ?? loadPage)(reply.location, { invalidateAll: !reply.hasUpdates });
		else if (!issues && !reply.hasUpdates) void invalidateAll();
		return !issues;
	}
}
