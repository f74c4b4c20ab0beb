declare module '*.svelte' {
	import type { Component } from 'svelte';

	// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each component has its own props and exports.
	const component: Component<any, any>;
	export default component;
}
