<script>
	import { page } from '$app/state';
	import { at, plain } from '$lib/paths.js';

	let { data } = $props();
</script>

<nav style="position: fixed; top: 0; right: 0">
	<a id="other" href={at('/scroll/other')}>other</a>
	<a id="stay" href={at('/scroll/other')} data-sveltekit-noscroll>stay</a>
	<a id="to-hash" href="#middle">middle</a>
	<a id="replace-hash" href="#middle" data-sveltekit-replacestate>middle</a>
	<span id="where">{plain(page.url).hash} {data.runs}</span>
</nav>
<h1>{page.params.name}</h1>
<div style="height: 8000px">
	<p id="middle" style="position: absolute; top: 2000px; margin: 0">middle</p>
	<button id="after-middle" style="position: absolute; top: 2100px">after</button>
	<p id="größe" style="position: absolute; top: 3000px; margin: 0; scroll-margin-top: 100px">
		size
	</p>
	<a name="named" href={at('/')} style="position: absolute; top: 4000px">named</a>
</div>
