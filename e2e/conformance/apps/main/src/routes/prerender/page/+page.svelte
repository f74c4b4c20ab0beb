<script>
	import { env } from '$env/dynamic/public';
	import { at } from '$lib/paths.js';

	let { data } = $props();
</script>

<h1>Built {data.building}</h1>
<p id="when">{env.PUBLIC_WHEN}</p>
<a href={at('/prerender/auto/linked')}>linked</a>
