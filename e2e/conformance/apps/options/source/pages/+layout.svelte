<script>
	import { onMount } from 'svelte';
	import * as navigation from '$app/navigation';
	import { updated } from '$app/state';

	let { children } = $props();

	onMount(() => {
		setTimeout(() => (window.app = navigation));
	});
</script>

<p id="updated">{updated.current}</p>
{@render children()}

<style>
	p {
		color: rgb(0, 100, 0);
	}
</style>
