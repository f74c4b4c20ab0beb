<script>
	let { children } = $props();
	let text = $state('');

	export const snapshot = { capture: () => text, restore: (value) => (text = value) };
</script>

<input id="outer" bind:value={text} />
<a id="away" href="/routing/about">away</a>
<a id="outside" href="/plain.txt" rel="external">outside</a>
{@render children()}
