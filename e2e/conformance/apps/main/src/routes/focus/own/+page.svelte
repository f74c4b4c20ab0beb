<script>
	import { onMount } from 'svelte';

	let input;
	onMount(() => input.focus());
</script>

<button>first</button>
<input id="own" bind:this={input} />
