<script>
	import { getStores, navigating, page, updated } from '$app/stores';
	import { plain } from '$lib/paths.js';

	const { page: same } = getStores();
</script>

<h1>{$page.params.id} {plain($same.url).pathname} {$page.status} {$page.data.user} {$updated}</h1>
<p id="to">{$navigating ? plain($navigating.to.url).pathname : 'nowhere'}</p>
