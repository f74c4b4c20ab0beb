import { parseFields } from '../field-names.js';
import type { FormValues } from './form-values.js';

/** An input may hide the element's own members, so these come from the prototype. */
function attributeOf(element: HTMLFormElement, name: string): string {
	return Element.prototype.getAttribute.call(element, name) ?? '';
}

/** Whether a submission goes where the form says, and stays in this tab. */
function isOwn(element: HTMLFormElement, submitter: HTMLElement | null): boolean {
	const setting = (name: string): string =>
		submitter?.getAttribute(`form${name}`) ?? attributeOf(element, name);
	return (
		setting('method').toLowerCase() === 'post' &&
		setting('action') === attributeOf(element, 'action') &&
		/^(_self)?$/.test(setting('target'))
	);
}

/** Keeps a form's values in step with its element, and takes over its submissions. It gives the function that stops. */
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
		if (event.defaultPrevented || !isOwn(element, event.submitter)) return;
		event.preventDefault();
		onSubmit(event.submitter);
	});
	// Before the app's own listeners, which may read the value.
	on(
		'input',
		({ target }: { target: HTMLInputElement }) => {
			if (target.name) values.edit(element, target);
		},
		true
	);
	// The event comes before the controls are reset.
	on('reset', (event: Event) => {
		setTimeout(() => {
			if (!event.defaultPrevented) values.reset(parseFields(new FormData(element)));
		});
	});
	return () => listening.abort();
}
