import { error } from '@sveltejs/kit';

export function load() {
	if (globalThis.window?.failure === 'expected') error(502, 'No <b>root</b> $&');
	if (globalThis.window?.failure === 'unexpected') throw new Error('secret detail');
}
