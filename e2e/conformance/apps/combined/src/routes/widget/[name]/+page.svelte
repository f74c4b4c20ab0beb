<script>
	import { onMount } from 'svelte';

	let { data, params } = $props();
	let clicks = $state(0);
	let mounted = $state(false);

	onMount(() => (mounted = true));
</script>

<button disabled={!mounted} onclick={() => (clicks += 1)}>
	{data.name}
	{params.name}
	{clicks}
</button>
