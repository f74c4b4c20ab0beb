<script>
	import { page } from '$app/state';
	import { plain } from '$lib/paths.js';
</script>

<svelte:head><title>Page {page.params.name}</title></svelte:head>
<h1>{page.params.name}</h1>
<p id="state">{JSON.stringify(page.state)} {plain(page.url).pathname}{plain(page.url).hash}</p>
