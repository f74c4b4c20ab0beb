<script>
	import Params from '$lib/Params.svelte';
</script>

<Params />
