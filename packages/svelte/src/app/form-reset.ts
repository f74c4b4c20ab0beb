// `form.reset()` sets each input to its `value` attribute, but Svelte sets only the `value` property.
// A plain reset would empty `<input value={data.name}>`, and Svelte would fill it again only if the
// name had changed.
type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;
type Checkable = HTMLInputElement & { type: 'checkbox' | 'radio' };
type Value = string | boolean;

/** The private members that Svelte puts on an element. The tests of enhanced forms fail if Svelte changes them. */
type SvelteNotes = Record<string | symbol, Record<string, unknown> | undefined>;

function isCheckable(control: Control): control is Checkable {
	return control.type === 'checkbox' || control.type === 'radio';
}

function controlsOf(form: HTMLFormElement): Control[] {
	// This goes through the prototype, because an input named `elements` hides the form's own member.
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

/** Whether the app has set a default value, which a reset should then use. */
function hasDefault(control: Control): boolean {
	// The server always marks the chosen option as `selected`, so that is no sign of a default.
	if (control instanceof HTMLSelectElement) return false;
	return isCheckable(control) ? control.defaultChecked : !!control.defaultValue;
}

/** The value that the template last set: `undefined` if it sets none, and `null` if only hydration has set it. */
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
	/** The controls whose template value follows what the user types. A reset should empty these. */
	const copying = new WeakSet<Control>();

	function watchEdit({ target }: Event): void {
		const control = target as Control;
		const before = templateValue(control);
		// When the timer fires, the app's handlers have run and Svelte has rendered their changes.
		setTimeout(() => templateValue(control) !== before && copying.add(control));
	}
	for (const type of ['input', 'change']) {
		EventTarget.prototype.addEventListener.call(form, type, watchEdit);
	}

	return () => {
		const submitted = new Map(controlsOf(form).map((control) => [control, read(control)]));
		HTMLFormElement.prototype.reset.call(form);
		for (const [control, value] of submitted) {
			// A control that the reset did not change is left alone, because a binding would not notice a new value.
			if (read(control) === value || copying.has(control)) continue;
			if (hasDefault(control)) continue;
			const given = templateValue(control);
			const wanted = given === null ? hydrated.get(control) : given;
			if (wanted !== undefined && typeof wanted !== 'object') write(control, wanted as Value);
		}
	};
}
