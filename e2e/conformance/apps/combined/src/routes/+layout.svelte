<script>
	import { onMount } from 'svelte';
	import * as navigation from '$app/navigation';

	let { children } = $props();

	onMount(() => void setTimeout(() => (window.app = navigation)));
</script>

<main>{@render children()}</main>

<style>
	main {
		color: rgb(0, 100, 0);
	}
</style>
