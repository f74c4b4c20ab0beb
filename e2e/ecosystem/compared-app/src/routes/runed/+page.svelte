<script>
	import { page } from '$app/state';
	import { createSearchParamsSchema, useSearchParams } from 'runed/kit';

	const params = useSearchParams(
		createSearchParamsSchema({ count: { type: 'number', default: 0 } })
	);
</script>

<h1>{params.count} in {page.url.search}</h1>
<button onclick={() => params.count++}>More</button>
