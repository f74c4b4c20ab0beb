<script>
	import { onMount } from 'svelte';
	import { disableScrollHandling } from '$app/navigation';

	onMount(() => {
		disableScrollHandling();
		window.scrollTo(0, 700);
	});
</script>

<h1 style="height: 3000px">Manual</h1>
