<script>
	import { env } from '$env/dynamic/public';

	let { data } = $props();
</script>

<h1>Built {data.building}</h1>
<p id="when">{env.PUBLIC_WHEN}</p>
<a href="/prerender/auto/linked">linked</a>
