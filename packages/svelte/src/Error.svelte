<svelte:options runes />

<script>
	import { page } from './app/state.js';
</script>

<h1>{page.status}</h1>
<p>{page.error?.message}</p>
