import { isHttpError } from '@kitlib/http';
import { quiet, Thenable } from '../thenable.js';
import type { Definition } from './definition.js';
import { afterGuards } from './guards.js';
import { outcomeOf, resultOf } from './outcome.js';
import { runsInBrowser, type Caller } from './state.js';

/** A query, live query or prerendered result with its argument, on the server. It runs at most once in a request. */
export class ServerResource<T> extends Thenable<T> {
	protected readonly definition: Definition;
	protected readonly caller: Caller;
	readonly #payload: string;
	readonly #run: () => Promise<unknown>;

	constructor(
		definition: Definition,
		caller: Caller,
		payload: string,
		run: () => Promise<unknown>
	) {
		super();
		this.definition = definition;
		this.caller = caller;
		this.#payload = payload;
		this.#run = run;
	}

	// A page that does not await is rendered before there is a result. Reading these starts the query, which may save the browser a request.
	get current(): undefined {
		return this.#peek(undefined);
	}
	get error(): undefined {
		return this.#peek(undefined);
	}
	get ready(): false {
		return this.#peek(false);
	}
	get loading(): true {
		return this.#peek(true);
	}

	set(value: T): void {
		void this.#replace(quiet(afterGuards(this.definition, this.caller, async () => value)));
	}

	refresh(): Promise<void> {
		const result = this.#replace(this.#start());
		// A failure is sent to the browser as that query's error. It does not fail the mutation, which has already happened.
		return quiet(
			result.then(() => {}, this.key && this.caller.state.mutation ? () => {} : undefined)
		);
	}

	withOverride(): never {
		throw new Error('withOverride works only in the browser.');
	}

	/** What the browser knows this query by. One that is not exported has no key. */
	protected get key(): string | undefined {
		return this.definition.id && `${this.definition.id}/${this.#payload}`;
	}

	protected promise(): Promise<T> {
		const results = this.#results();
		const result = results.get(this.#payload) ?? this.#start();
		results.set(this.#payload, result);
		if (runsInBrowser(this.caller)) this.#seed(result);
		return result as Promise<T>;
	}

	#results(): Map<string, Promise<unknown>> {
		const { cache } = this.caller;
		const results = cache.get(this.definition) ?? new Map<string, Promise<unknown>>();
		cache.set(this.definition, results);
		return results;
	}

	#isQueryInBuild(): boolean {
		return !!this.caller.state.keep && this.definition.kind !== 'prerender';
	}

	#start(): Promise<unknown> {
		if (!this.#isQueryInBuild()) return quiet(this.#run());
		const advice = 'Use `prerender` for its data, or set prerender to false for the page.';
		return quiet(
			Promise.reject(
				new Error(
					`Cannot call the query ${this.definition.name ?? ''} while prerendering. ${advice}`
				)
			)
		);
	}

	#peek<Value>(value: Value): Value {
		if (!this.#isQueryInBuild()) void this.promise();
		return value;
	}

	#replace(result: Promise<unknown>): Promise<unknown> {
		const { state, isGuard } = this.caller;
		this.#results().set(this.#payload, result);
		if (this.key && !isGuard)
			state.mutation?.updates.set(
				this.key,
				outcomeOf(state, this.definition.name, () => result)
			);
		return result;
	}

	/** Puts the result in the page for the browser. An unexpected error is left out, so the browser asks again and gets it then. */
	#seed(result: Promise<unknown>): void {
		const { key, definition } = this;
		const { state } = this.caller;
		if (!key) return;
		result.then(
			(value) => state.seeds.set(key, () => resultOf(state, value, definition.name)),
			(error) =>
				isHttpError(error) &&
				state.seeds.set(key, () => ({ type: 'error', status: error.status, error: error.body }))
		);
	}
}
