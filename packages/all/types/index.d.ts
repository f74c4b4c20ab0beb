/// <reference types="svelte" />
/// <reference types="vite/client" />
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- it declares modules, and so is none
/// <reference path="./ambient.d.ts" />

export * from '../dist/index.js';

declare module 'svelte/elements' {
	type Switch = true | '' | 'off' | 'true' | 'false' | false | undefined | null;

	// eslint-disable-next-line @typescript-eslint/no-unused-vars
	export interface HTMLAttributes<T> {
		'data-sveltekit-keepfocus'?: Switch;
		'data-sveltekit-noscroll'?: Switch;
		'data-sveltekit-preload-code'?: Switch | 'eager' | 'viewport' | 'hover' | 'tap';
		'data-sveltekit-preload-data'?: Switch | 'hover' | 'tap';
		'data-sveltekit-reload'?: Switch;
		'data-sveltekit-replacestate'?: Switch;
	}
}
