import { quiet } from '../../thenable.js';
import type { Outcome } from '../../wire.js';
import type { RemoteHost } from '../host.js';
import { Resource } from './resource.js';

/** The key under which an {@link Override} has its query. */
export const OVERRIDDEN_QUERY = /* @__PURE__ */ Symbol();

/** What `withOverride` returns. Calling it removes the override. */
export interface Override {
	(): void;
	[OVERRIDDEN_QUERY]: Resource<unknown>;
}

/** A query, or a prerendered result, in the browser. Only the answer to its newest request is used. */
export class Query<T> extends Resource<T> {
	protected readonly isLive = false;
	readonly #request: () => Promise<Outcome>;
	#newestRequest: Promise<Outcome> | undefined;
	/** Each has a wrapper of its own, because one function may be given twice. */
	#overrides: Array<{ update: (current: T) => T }> = [];

	constructor(host: RemoteHost, key: string, request: () => Promise<Outcome>) {
		super(host, key);
		this.#request = request;
	}

	override get current(): T | undefined {
		this.watch('overrides', () => this.#overrides);
		const value = super.current;
		const { latest } = this.result;
		return latest ? this.#applyOverrides(latest.value) : value;
	}

	refresh(): Promise<void> {
		return this.restart();
	}

	set(value: T): void {
		this.stop();
		this.settle(() => value);
	}

	withOverride(update: (current: T) => T): Override {
		const override = { update };
		this.#overrides = [...this.#overrides, override];
		this.notifyReaders();
		const remove = (): void => {
			this.#overrides = this.#overrides.filter((other) => other !== override);
			this.notifyReaders();
		};
		return Object.assign(remove, { [OVERRIDDEN_QUERY]: this });
	}

	applyUpdate(outcome: Outcome): void {
		this.stop();
		void this.settleWithOutcome(outcome);
	}

	protected override promise(): Promise<T> {
		return quiet(super.promise().then((value) => this.#applyOverrides(value)));
	}

	protected load(): void {
		// How a redirect is followed depends on who is reading now, so the host is asked at the start.
		const followRedirect = this.host.redirector?.();
		const request = this.#request();
		this.#newestRequest = request;
		request.then(
			(outcome) => {
				if (request === this.#newestRequest) void this.settleWithOutcome(outcome, followRedirect);
			},
			(error) => {
				if (request === this.#newestRequest) this.fail(error);
			}
		);
	}

	protected stop(): void {
		this.#newestRequest = undefined;
	}

	#applyOverrides(value: T): T {
		return this.#overrides.reduce((current, { update }) => update(current), value);
	}
}
