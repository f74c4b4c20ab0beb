<script>
	import { onMount } from 'svelte';
	import { ran } from '$lib/runs.js';

	let { data, params } = $props();

	onMount(() => ran('item mount'));
	$effect(() => ran('item data', data));
	$effect(() => ran('item params', params));
</script>

<h1>Item {data.shelf} {data.item}</h1>
