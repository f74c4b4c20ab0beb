<script>
	import { page } from '$app/state';
	import { at, plain } from '$lib/paths.js';

	const { to, ...attributes } = $derived(Object.fromEntries(plain(page.url).searchParams));
</script>

<h1>Link</h1>
<a id="link" href={at(to)} {...attributes}>follow</a>
