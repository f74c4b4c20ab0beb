import type { AnyRecord } from '@kitlib/http';
import { fieldValue, nameOf, parseName, valueAt, withValue, type Path } from '../../field-names.js';
import type { FieldStore } from '../../fields.js';
import type { RemoteFormIssue } from '../../form-types.js';
import type { RemoteHost } from '../host.js';
import { createSignal, type Signal } from '../signals/signal.js';

function hasFields(value: unknown): value is AnyRecord {
	return typeof value === 'object' && value !== null && !(value instanceof Blob);
}

/** Compares objects and arrays by their content, and files by identity. */
function isSame(a: unknown, b: unknown): boolean {
	if (Object.is(a, b)) return true;
	if (!hasFields(a) || !hasFields(b)) return false;
	const keys = Object.keys(a);
	return (
		keys.length === Object.keys(b).length && keys.every((key) => key in b && isSame(a[key], b[key]))
	);
}

/** The values and issues of a form in the browser. Each field has a signal, so typing reruns only what reads that field. */
export class FormValues implements FieldStore {
	/** The names of the fields that have been edited or set. */
	readonly touched = new Set<string>();
	readonly #host: RemoteHost;
	readonly #signals = new Map<string, { path: Path; signal: Signal }>();
	readonly #issueSignal: Signal;
	/** The text in each number input, by its name. `1.0` must not turn into `1` while the user types. */
	readonly #typed = new Map<string, string>();
	#input: unknown;
	#issues: RemoteFormIssue[];
	#serverIssues: RemoteFormIssue[];
	/** Whether the values are those of a submitted form, in which a missing checkbox is an unchecked one. */
	#whole: boolean;

	constructor(
		host: RemoteHost,
		{ input, issues = [] }: { input?: AnyRecord; issues?: RemoteFormIssue[] }
	) {
		this.#host = host;
		this.#issueSignal = createSignal(host);
		this.#input = input ?? {};
		this.#issues = issues;
		this.#serverIssues = issues;
		this.#whole = !!input;
	}

	get(path: Path): unknown {
		const name = nameOf(path);
		const field = this.#signals.get(name) ?? { path, signal: createSignal(this.#host) };
		this.#signals.set(name, field);
		field.signal.read();
		return valueAt(this.#input, path);
	}

	set(path: Path, value: unknown): void {
		if (path.length === 0) this.#whole = false;
		else this.touched.add(nameOf(path));
		this.#typed.delete(`n:${nameOf(path)}`);
		this.#write(withValue(this.#input, path, value));
	}

	issues(): RemoteFormIssue[] {
		this.#issueSignal.read();
		return this.#issues;
	}

	/** Shows these issues and no others. */
	setServerIssues(issues: RemoteFormIssue[]): void {
		this.#serverIssues = issues;
		this.#showIssues(issues);
	}

	/** Replaces the issues of the last preflight. On other fields, the server's issues stay: only it can check those. */
	setPreflightIssues(issues: RemoteFormIssue[]): void {
		const names = issues.map(({ path }) => nameOf(path));
		this.#serverIssues = this.#serverIssues.filter(({ path }) => !names.includes(nameOf(path)));
		this.#showIssues([...issues, ...this.#serverIssues]);
	}

	isWhole(): boolean {
		return this.#whole;
	}

	typed(name: string): string | undefined {
		return this.#typed.get(name);
	}

	/** Takes what a user has entered into a control. */
	setFromControl(form: HTMLFormElement, control: HTMLInputElement): void {
		const field = parseName(control.name);
		const value = fieldValue(field, new FormData(form).getAll(control.name));
		if (field.type === 'n') this.#typed.set(control.name, control.value);
		this.touched.add(nameOf(field.path));
		this.#write(
			withValue(this.#input, field.path, value ?? (field.type === 'b' ? false : undefined))
		);
	}

	/** Takes the value of the button that submitted `data`. `name` is the button's name. */
	setFromButton(name: string | null | undefined, data: AnyRecord): void {
		if (!name) return;
		const { path } = parseName(name);
		this.#write(withValue(this.#input, path, valueAt(data, path)));
	}

	/** Takes the data of a form that has been reset. */
	reset(input: AnyRecord): void {
		this.touched.clear();
		this.#typed.clear();
		this.setServerIssues([]);
		this.#whole = false;
		this.#write(input);
	}

	#showIssues(issues: RemoteFormIssue[]): void {
		if (isSame(issues, this.#issues)) return;
		this.#issues = issues;
		this.#issueSignal.changed();
	}

	#write(input: unknown): void {
		const before = this.#input;
		this.#input = input;
		for (const { path, signal } of this.#signals.values()) {
			if (signal.hasReaders && !isSame(valueAt(before, path), valueAt(input, path)))
				signal.changed();
		}
	}
}
