import type { AnyRecord } from '@kitlib/http';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { nameOf, parseFields } from '../../field-names.js';
import type { RemoteFormIssue } from '../../form-types.js';
import { plainIssues } from '../../invalid.js';
import type { FormOutcome } from '../../wire.js';
import type { RemoteHost } from '../host.js';
import { post } from '../mutations/mutation.js';
import { valueOf } from '../requests/reply.js';
import type { FormState } from './state.js';

/** The options of `form.validate`. */
export interface ValidateOptions {
	includeUntouched?: boolean;
	preflightOnly?: boolean;
}

/** Checks a form's data, first with its preflight schema and then on the server, and shows the issues. */
export class FormValidator {
	readonly #host: RemoteHost;
	readonly #state: FormState;
	#schema: StandardSchemaV1 | undefined;
	/** The number of the newest validation. Only that one may show its issues. */
	#newest = 0;

	constructor(host: RemoteHost, state: FormState) {
		this.#host = host;
		this.#state = state;
	}

	setSchema(schema: StandardSchemaV1): void {
		this.#schema = schema;
	}

	/** Shows these issues and no others. A validation that is under way will show nothing. */
	replaceIssues(issues: RemoteFormIssue[]): void {
		this.#newest += 1;
		this.#state.values.setServerIssues(issues);
	}

	/** Checks the data of a submission with the preflight schema, and shows all of its issues. */
	async passesPreflight(data: AnyRecord): Promise<boolean> {
		const issues = await this.#preflightIssues(data);
		this.#state.values.setPreflightIssues(issues);
		return issues.length === 0;
	}

	/** Checks what is in the form now, without submitting it. */
	async validate({ includeUntouched, preflightOnly }: ValidateOptions = {}): Promise<void> {
		const state = this.#state;
		this.#newest += 1;
		const number = this.#newest;
		const isShown = ({ path }: RemoteFormIssue): boolean =>
			includeUntouched || state.submitted || state.values.touched.has(nameOf(path));
		// The caller may just have set a field. This lets the UI library write it to its control.
		await Promise.resolve();
		if (!state.element) return;
		const data = state.withKey(parseFields(new FormData(state.element)));
		const preflightIssues = await this.#preflightIssues(data);
		if (number !== this.#newest) return;
		if (preflightIssues.length > 0 || preflightOnly)
			return state.values.setPreflightIssues(preflightIssues.filter(isShown));

		const reply = await post(this.#host, state.id, data, { validate: true });
		if (reply.type !== 'result' || number !== this.#newest) return;
		const { issues = [] } = valueOf<FormOutcome>(this.#host, reply);
		state.values.setServerIssues(issues.filter(isShown));
	}

	async #preflightIssues(data: AnyRecord): Promise<RemoteFormIssue[]> {
		return plainIssues((await this.#schema?.['~standard'].validate(data))?.issues);
	}
}
