<script>
	import { getStores, navigating, page, updated } from '$app/stores';

	const { page: same } = getStores();
</script>

<h1>{$page.params.id} {$same.url.pathname} {$page.status} {$page.data.user} {$updated}</h1>
<p id="to">{$navigating?.to.url.pathname ?? 'nowhere'}</p>
