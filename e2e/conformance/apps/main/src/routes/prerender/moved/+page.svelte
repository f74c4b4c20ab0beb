<script>
	import Data from '$lib/Data.svelte';
</script>

<Data />
