import { StatusError, type AnyRecord } from '@kitlib/http';

/** The keys and indexes that lead from a form's data to one field. */
export type Path = Array<string | number>;

/** What a control's name says: `n:rows[0].count`, `b:done` or `tags[]`. */
export interface FieldName {
	path: Path;
	/** `n` for a number and `b` for a boolean. */
	type: string | undefined;
	many: boolean;
}

const MAX_STEPS = 32;
/** How many array items a form may leave out, as rows with no checked box do. */
const MAX_HOLES = 10_000;
const FORBIDDEN = ['__proto__', 'constructor', 'prototype'];

function refuse(name: string, reason: string): never {
	throw new StatusError(
		400,
		'Bad Request',
		`The form field ${JSON.stringify(name.slice(0, 100))} ${reason}.`
	);
}

/** The name of the field at a path. */
export function nameOf(path: Path): string {
	return path
		.map((step, i) => (typeof step === 'number' ? `[${step}]` : i > 0 ? `.${step}` : step))
		.join('');
}

/** Reads a control's name. */
export function parseName(name: string): FieldName {
	const type = /^[nb]:/.test(name) ? name[0] : undefined;
	const many = name.endsWith('[]');
	const rest = name.slice(type ? 2 : 0, many ? -2 : undefined);
	const steps = `.${rest}`.match(/\.[^.[\]]+|\[\d+\]/gy) ?? [];
	if (steps.join('').length !== rest.length + 1) refuse(name, 'is not a path such as a.b[0]');
	const path = steps.map((step) => (step[0] === '.' ? step.slice(1) : Number(step.slice(1, -1))));
	if (path.length > MAX_STEPS) refuse(name, `nests more than ${MAX_STEPS} deep`);
	if (path.some((step) => FORBIDDEN.includes(step as string))) refuse(name, 'has a reserved name');
	return { path, type, many };
}

/** A field's value, given those of its controls. An empty number or file input has none. */
export function fieldValue({ type, many }: FieldName, given: FormDataEntryValue[]): unknown {
	const values = given
		.filter((value) =>
			typeof value === 'string' ? value || type !== 'n' : value.name || value.size
		)
		.map((value) =>
			type === 'n' ? Number(value) : type === 'b' ? value === 'on' || value === 'true' : value
		);
	return many ? values : values[0];
}

/** What is at a path. Only own members count. */
export function valueAt(data: unknown, path: Path): unknown {
	return path.reduce(
		(at, step) =>
			at && typeof at === 'object' && Object.hasOwn(at, step) ? (at as AnyRecord)[step] : undefined,
		data
	);
}

/** A copy of `data` with another value at a path. What is off the path is shared. */
export function withValue(data: unknown, [step, ...rest]: Path, value: unknown): unknown {
	if (step === undefined) return value;
	const inner = withValue(valueAt(data, [step]), rest, value);
	if (typeof step === 'string') return { ...(data as object), [step]: inner };
	return Object.assign(Array.isArray(data) ? data.slice() : [], { [step]: inner });
}

/** A form's fields as nested data. It throws a 400 for names that clash, reach a prototype or ask for huge arrays. */
export function parseFields(form: Iterable<[string, FormDataEntryValue]>): AnyRecord {
	const groups = new Map<string, FormDataEntryValue[]>();
	for (const [name, value] of form) {
		const group = groups.get(name);
		if (group) group.push(value);
		else groups.set(name, [value]);
	}
	const data: AnyRecord = {};
	let holes = 0;
	for (const [name, given] of groups) {
		const field = parseName(name);
		if (given.length > 1 && !field.many) refuse(name, 'is repeated. End its name in [] for a list');
		const value = fieldValue(field, given);
		let at = data;
		for (const [i, step] of field.path.entries()) {
			const next = field.path[i + 1];
			const found = valueAt(at, [step]);
			if (next === undefined && value === undefined) break;
			if (typeof step === 'number')
				holes += step >= at.length ? step - at.length : found === undefined ? -1 : 0;
			if (holes > MAX_HOLES) refuse(name, `leaves out more than ${MAX_HOLES} items`);
			const fresh = next === undefined ? value : typeof next === 'number' ? [] : {};
			const clashes =
				next === undefined ||
				Object.getPrototypeOf(found ?? fresh) !== Object.getPrototypeOf(fresh);
			if (found !== undefined && clashes) refuse(name, 'clashes with another');
			at[step] = found ?? fresh;
			at = at[step];
		}
	}
	return data;
}
