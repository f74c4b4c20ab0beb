<script>
	import { onMount } from 'svelte';
	import { ran } from '$lib/runs.js';

	let { data, children } = $props();

	onMount(() => ran('shelf mount'));
	$effect(() => ran('shelf data', data));
</script>

{@render children()}
