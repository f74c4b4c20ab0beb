// `form.reset()` goes back to an input's `value` attribute, which Svelte does not write. So it would
// empty `<input value={data.name}>`, and Svelte would not fill it again unless the name had changed.
type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;
type Checkable = HTMLInputElement & { type: 'checkbox' | 'radio' };
type Value = string | boolean;

/** What Svelte notes on an element. The tests of enhanced forms tell when a release changes this. */
type SvelteNotes = Record<string | symbol, Record<string, unknown> | undefined>;

function isCheckable(control: Control): control is Checkable {
	return control.type === 'checkbox' || control.type === 'radio';
}

function controlsOf(form: HTMLFormElement): Control[] {
	// Through the prototype: an input named `elements` hides the form's own member.
	const elements = Reflect.get(HTMLFormElement.prototype, 'elements', form);
	return [...elements].filter((control): control is Control =>
		control.matches('input:not([type=file]), textarea, select:not([multiple])')
	);
}

function read(control: Control): Value {
	return isCheckable(control) ? control.checked : control.value;
}

function write(control: Control, value: Value): void {
	if (isCheckable(control)) control.checked = !!value;
	else control.value = `${value}`;
}

/** Whether the app has said what a reset should give. */
function hasDefault(control: Control): boolean {
	// The server marks the chosen option as `selected`, so on a `<select>` that says nothing.
	if (control instanceof HTMLSelectElement) return false;
	return isCheckable(control) ? control.defaultChecked : !!control.defaultValue;
}

/** What the template last gave a control: `undefined` if nothing, and `null` if hydration did. */
function templateValue(control: Control): unknown {
	const notes = control as unknown as SvelteNotes;
	const key = Object.getOwnPropertySymbols(control).find(
		(symbol) => symbol.description === 'attributes'
	);
	const attributes = notes[key ?? '__attributes'];
	if (isCheckable(control)) return attributes?.checked;
	// Svelte keeps the value of a `<select>`, and one from a spread, in `__value`.
	return notes.__value ?? attributes?.value;
}

/** Makes a function that resets a form, and leaves its controls with the values that the template gives them. */
export function createFormReset(form: HTMLFormElement): () => void {
	const hydrated = new WeakMap(controlsOf(form).map((control) => [control, read(control)]));
	/** The controls whose template copies what is typed, and so has no value of its own. */
	const copying = new WeakSet<Control>();

	function watchEdit({ target }: Event): void {
		const control = target as Control;
		const before = templateValue(control);
		// By then the app's handlers have run, and Svelte has drawn their changes.
		setTimeout(() => templateValue(control) !== before && copying.add(control));
	}
	for (const type of ['input', 'change']) {
		EventTarget.prototype.addEventListener.call(form, type, watchEdit);
	}

	return () => {
		const submitted = new Map(controlsOf(form).map((control) => [control, read(control)]));
		HTMLFormElement.prototype.reset.call(form);
		for (const [control, value] of submitted) {
			// A binding sees no change in a control that was empty already, and would not correct it.
			if (read(control) === value || copying.has(control)) continue;
			if (hasDefault(control)) continue;
			const given = templateValue(control);
			const wanted = given === null ? hydrated.get(control) : given;
			if (wanted !== undefined && typeof wanted !== 'object') write(control, wanted as Value);
		}
	};
}
