import type { AnyRecord } from '@kitlib/http';
import { nameOf, type Path } from './field-names.js';
import type { RemoteFormIssue } from './form-types.js';

/** Where a form's fields keep their state. */
export interface FieldStore {
	get(path: Path): unknown;
	set(path: Path, value: unknown): void;
	issues(): RemoteFormIssue[];
	/** Whether the values are those of a whole form, in which a box that is absent is unchecked. */
	isWhole(): boolean;
	/** What was typed into a control, by its name. */
	typed?(name: string): string | undefined;
}

/** A proxy on which any chain of properties can be read and then called. `call` gets that chain and the arguments. */
export function pathProxy(call: (path: Path, args: unknown[]) => unknown, path: Path = []): never {
	return new Proxy(() => {}, {
		get(_, key) {
			// `await` and conversions to text ask for these, and must not get a field.
			if (typeof key === 'symbol')
				return key === Symbol.toPrimitive ? () => nameOf(path) : undefined;
			return key === 'then'
				? undefined
				: pathProxy(call, [...path, /^\d+$/.test(key) ? Number(key) : key]);
		},
		apply: (_, __, args) => call(path, args)
	}) as never;
}

function fileList(value: unknown): FileList | null {
	if (typeof DataTransfer === 'undefined') return null;
	const transfer = new DataTransfer();
	for (const file of [value].flat()) if (file instanceof File) transfer.items.add(file);
	return transfer.files;
}

function attributesOf(store: FieldStore, path: Path, as: unknown, own: unknown): AnyRecord {
	if (typeof as !== 'string')
		throw new TypeError(`as() of the field "${nameOf(path)}" needs a type.`);
	const [type, multiple] = as.split(' ');
	const fixed = type === 'hidden' || type === 'submit' || type === 'radio';
	if (fixed && own === undefined)
		throw new TypeError(`as('${type}') of the field "${nameOf(path)}" needs a value.`);
	const many = !!multiple || (type === 'checkbox' && typeof own === 'string');
	const holds =
		type === 'number' || type === 'range'
			? 'number'
			: type === 'checkbox' && !many
				? 'boolean'
				: fixed
					? typeof own
					: '';
	const name = `${holds === 'number' || holds === 'boolean' ? `${holds[0]}:` : ''}${nameOf(path)}${many ? '[]' : ''}`;

	const attributes: AnyRecord = { name };
	const live = (key: string, get: () => unknown): AnyRecord =>
		Object.defineProperty(attributes, key, { get, enumerable: true, configurable: true });
	const value = (): unknown => store.get(path);
	live('aria-invalid', () => (issuesAt(store, path, true) ? 'true' : undefined));
	if (type !== 'text' && type !== 'select') attributes.type = type;
	if (multiple) attributes.multiple = true;

	if (fixed || (type === 'checkbox' && many)) {
		attributes.value = typeof own === 'boolean' ? (own ? 'on' : 'off') : `${own}`;
		return fixed && type !== 'radio'
			? attributes
			: live('checked', () => [value()].flat().includes(own));
	}
	if (type === 'file') return live('files', () => fileList(value()));
	if (type === 'select') return live('value', () => value() ?? own);
	// A reset goes back to the default. On the server it would be an attribute that means nothing.
	if (own !== undefined && store.typed)
		attributes[type === 'checkbox' ? 'defaultChecked' : 'defaultValue'] = own;
	if (type === 'checkbox') return live('checked', () => value() ?? (!store.isWhole() && !!own));
	return live('value', () => {
		const [now, typed] = [value(), store.typed?.(name)];
		// "1.0" must stay as it is typed, and a cleared number must not get its default back.
		if (holds === 'number' && typed !== undefined && (typed ? Number(typed) : undefined) === now)
			return typed;
		return `${now ?? own ?? ''}`;
	});
}

function issuesAt(store: FieldStore, path: Path, exactly: boolean): RemoteFormIssue[] | undefined {
	const found = store
		.issues()
		.filter(
			(issue) =>
				(!exactly || issue.path.length === path.length) &&
				path.every((step, i) => `${step}` === `${issue.path[i]}`)
		);
	return found.length > 0 ? found : undefined;
}

/** A form's `fields`. A field may be named like a method: only a call tells them apart. */
export function createFields(store: FieldStore): never {
	return pathProxy((full, [first, second]) => {
		const path = full.slice(0, -1);
		switch (full.at(-1)) {
			case 'as':
				return attributesOf(store, path, first, second);
			case 'value':
				return store.get(path);
			case 'set':
				store.set(path, first);
				return first;
			case 'issues':
				return issuesAt(store, path, true);
			case 'allIssues':
				return issuesAt(store, path, false);
			case 'toJSON':
				return undefined;
		}
		throw new TypeError(
			`fields.${nameOf(full)} is a field. Call its as, value, set, issues or allIssues.`
		);
	});
}
