<script>
	import { onMount } from 'svelte';
	import { afterNavigate, goto } from '$app/navigation';

	afterNavigate(({ type }) => window.log.push(`after ${type}`));
	onMount(() => void goto('?sorted', { replaceState: true }));
</script>
