<script>
	import { page } from '$app/state';
</script>

<svelte:head><title>Page {page.params.name}</title></svelte:head>
<h1>{page.params.name}</h1>
<p id="state">{JSON.stringify(page.state)} {page.url.pathname}{page.url.hash}</p>
