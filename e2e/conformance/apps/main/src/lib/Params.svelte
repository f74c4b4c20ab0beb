<script>
	import { page } from '$app/state';
</script>

<h1>{page.route.id} {JSON.stringify(page.params)}</h1>
