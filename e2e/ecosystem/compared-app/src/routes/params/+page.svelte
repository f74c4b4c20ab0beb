<script>
	import { page } from '$app/state';
	import { queryParameters, ssp } from 'sveltekit-search-params';

	const params = queryParameters({ count: ssp.number(0) }, { showDefaults: false });
</script>

<h1>{params.count} in {page.url.search}</h1>
<button onclick={() => params.count++}>More</button>
