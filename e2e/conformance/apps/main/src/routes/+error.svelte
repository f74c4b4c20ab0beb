<script>
	import { page } from '$app/state';
</script>

<h1>Root error {page.status}: {page.error.message}</h1>
