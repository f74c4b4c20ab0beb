<script>
	import { page } from '$app/state';

	const { to, ...attributes } = $derived(Object.fromEntries(page.url.searchParams));
</script>

<h1>Link</h1>
<a id="link" href={to} {...attributes}>follow</a>
