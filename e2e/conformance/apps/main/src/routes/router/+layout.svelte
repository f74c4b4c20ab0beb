<script>
	import { asset } from '$app/paths';
	import { page } from '$app/state';

	let { children } = $props();

	$effect(() => void window.log.push(`data ${Object.keys(page.data)}`));
</script>

<svelte:head><link rel="manifest" href={asset('/data.json')} /></svelte:head>
<p id="query">{page.url.search}</p>
{@render children()}
<div style="height: 20000px"></div>
<img id="lazy" loading="lazy" alt="" width="10" height="10" src={asset('/favicon.svg?lazy')} />
