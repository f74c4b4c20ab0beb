<script>
	import { at } from '$lib/paths.js';

	let { children } = $props();
	let text = $state('');

	export const snapshot = { capture: () => text, restore: (value) => (text = value) };
</script>

<input id="outer" bind:value={text} />
<a id="away" href={at('/routing/about')}>away</a>
<a id="outside" href={at('/plain.txt')} rel="external">outside</a>
{@render children()}
