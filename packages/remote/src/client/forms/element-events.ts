import { parseFields } from '../../field-names.js';
import type { FormValues } from './values.js';

/** An input named `getAttribute` would hide the form's method, so that comes from the prototype. */
function attributeOf(element: HTMLFormElement, name: string): string {
	return Element.prototype.getAttribute.call(element, name) ?? '';
}

/** Whether a submission is a POST to the form's own action, in this tab. A button may change each of these. */
function isRemoteSubmission(element: HTMLFormElement, submitter: HTMLElement | null): boolean {
	const setting = (name: string): string =>
		submitter?.getAttribute(`form${name}`) ?? attributeOf(element, name);
	return (
		setting('method').toLowerCase() === 'post' &&
		setting('action') === attributeOf(element, 'action') &&
		/^(_self)?$/.test(setting('target'))
	);
}

/** Copies what the user enters into `values`, and takes over submissions. It returns a function that stops both. */
export function listenToForm(
	element: HTMLFormElement,
	values: FormValues,
	onSubmit: (submitter: HTMLElement | null) => void
): () => void {
	const listening = new AbortController();
	function on<E>(type: string, listener: (event: E) => void, capture = false): void {
		const options = { signal: listening.signal, capture };
		EventTarget.prototype.addEventListener.call(element, type, listener as EventListener, options);
	}

	on('submit', (event: SubmitEvent) => {
		if (event.defaultPrevented || !isRemoteSubmission(element, event.submitter)) return;
		event.preventDefault();
		onSubmit(event.submitter);
	});
	// This captures the event, so that the app's own listeners can read the new value.
	on(
		'input',
		({ target }: { target: HTMLInputElement }) => {
			if (target.name) values.setFromControl(element, target);
		},
		true
	);
	// The browser resets the controls only after this event, so the listener waits for a timer.
	on('reset', (event: Event) => {
		setTimeout(() => {
			if (!event.defaultPrevented) values.reset(parseFields(new FormData(element)));
		});
	});
	return () => listening.abort();
}
