<script>
	import { fade } from 'svelte/transition';
	import { page } from '$app/state';

	let { children } = $props();
</script>

{#key page.url.pathname}
	<div out:fade={{ duration: 100 }}>{@render children()}</div>
{/key}
