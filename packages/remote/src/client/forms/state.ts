import type { AnyRecord } from '@kitlib/http';
import { formKey, type FormOutcome } from '../../wire.js';
import type { RemoteHost } from '../host.js';
import { valueOf } from '../requests/reply.js';
import { PropertySignals } from '../signals/property-signals.js';
import { FormValues } from './values.js';

/** What a page can read of one form. The getters make nobody a reader: `watch` does. */
export class FormState {
	/** The id of the remote function. */
	readonly id: string;
	readonly values: FormValues;
	/** What was given to `form.for(key)`. */
	readonly #key: unknown;
	readonly #signals: PropertySignals;
	#element: HTMLFormElement | null = null;
	#result: unknown;
	#submitted = false;
	/** For each pending submission, how many things it still waits for. */
	readonly #waits = new Map<object, number>();

	constructor(host: RemoteHost, id: string, key: unknown) {
		// After a submission without JavaScript, the outcome comes with the rendered page.
		const seed = host.seeds?.[formKey(id, key)];
		const outcome = seed ? valueOf<FormOutcome>(host, seed) : {};
		this.id = id;
		this.values = new FormValues(host, outcome);
		this.#key = key;
		this.#signals = new PropertySignals(host);
		this.#result = outcome.result;
	}

	get element(): HTMLFormElement | null {
		return this.#element;
	}

	get result(): unknown {
		return this.#result;
	}

	get submitted(): boolean {
		return this.#submitted;
	}

	get pending(): number {
		return this.#waits.size;
	}

	/** Returns a property, and makes the running effect a reader of it. */
	watch<Name extends 'element' | 'result' | 'submitted' | 'pending'>(name: Name): this[Name] {
		return this.#signals.read(name, () => this[name]);
	}

	/** Adds the key of `form.for(key)` to the form's data, as its `id`. */
	withKey(data: AnyRecord): AnyRecord {
		return this.#key === undefined ? data : { id: this.#key, ...data };
	}

	setElement(element: HTMLFormElement | null): void {
		this.#element = element;
		// Elements are attached during rendering, where Svelte forbids changes of state.
		queueMicrotask(() => this.#signals.changed());
	}

	setResult(result: unknown): void {
		this.#result = result;
		this.#signals.changed();
	}

	/** Readers hear of this from the `markPending` that follows it. */
	markSubmitted(): void {
		this.#submitted = true;
	}

	/**
	 * Counts a submission as pending until the returned function is called. If this is called several
	 * times with the same object, that counts once, until the last of those functions is called.
	 */
	markPending(submission: object): () => void {
		this.#addWait(submission, 1);
		return () => this.#addWait(submission, -1);
	}

	/** Forgets that the form was submitted, and its result. */
	clear(): void {
		this.#submitted = false;
		this.setResult(undefined);
	}

	#addWait(submission: object, change: number): void {
		const waits = (this.#waits.get(submission) ?? 0) + change;
		if (waits > 0) this.#waits.set(submission, waits);
		else this.#waits.delete(submission);
		this.#signals.changed();
	}
}
